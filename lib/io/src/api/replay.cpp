#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io/package.hpp>

#include "order/choose_order.hpp"
#include "order/lists.hpp"
#include "program/diagrams.hpp"
#include "program/executor.hpp"
#include "program/foreign.hpp"

namespace chaindd::io {

Replay replay(const Workload& workload, Package& package, const Options& options) {
  const auto* const finished = std::get_if<Diagram>(&workload.recipe);
  const Program rebuilding = finished != nullptr ? program_of(*finished, options) : Program();
  const Program& program = finished != nullptr ? rebuilding : std::get<Program>(workload.recipe);
  const std::vector<Level> levels = positions_in(order_of(workload));
  const ForeignManager manager(package, workload, options);

  const detail::Stopwatch stopwatch;
  Executor executor(program, manager, levels, options.notes);
  double done = 0;
  const std::vector<Foreign> outputs = executor.run(done);
  if (options.reorder != Reorder::none) {
    package.sift();
  }
  const double seconds = stopwatch.seconds() - executor.observing_seconds();

  if (options.progress) {
    options.progress({"copying", 1});
  }
  const Diagram diagram = manager.diagram(outputs);
  Replay result{manager.copy(diagram), node_count(diagram)};
  result.model.peak_nodes = executor.peak_nodes();
  result.model.seconds = seconds;
  return result;
}

}  // namespace chaindd::io
