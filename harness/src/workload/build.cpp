#include "workload/build.hpp"

#include <algorithm>
#include <chrono>

#include "formats/order_file.hpp"
#include "formats/reader.hpp"
#include "support/input_error.hpp"
#include "support/machine.hpp"
#include "support/output_file.hpp"
#include "support/stopwatch.hpp"
#include "workload/executor.hpp"

namespace chaindd::harness {
namespace {

Manager make_manager(const Workload& workload, Kind kind, const std::vector<Variable>& order,
                     const BuildOptions& options, double seconds_spent) {
  Manager manager = workload.variable_names.empty() ? Manager(kind, workload.variable_count)
                                                    : Manager(kind, workload.variable_names);
  if (!std::is_sorted(order.begin(), order.end())) {
    manager.set_order(order);
  }
  manager.set_threads(options.threads);
  manager.set_memory_limit(options.max_memory);
  if (options.time_limit) {
    manager.set_time_limit(std::chrono::duration<double>(*options.time_limit - seconds_spent));
  }
  return manager;
}

/// An order from a file may have torn some groups apart; those are left out.
void tie_groups(const Workload& workload, Manager& manager) {
  for (const Set& group : workload.groups) {
    const auto [top, bottom] = std::minmax_element(
        group.begin(), group.end(),
        [&](Variable a, Variable b) { return manager.level_of(a) < manager.level_of(b); });
    if (group.size() > 1 && manager.level_of(*bottom) - manager.level_of(*top) < group.size()) {
      manager.group(group);
    }
  }
}

/// Passes a manager's progress on for as long as it lives.
class ProgressRelay {
 public:
  ProgressRelay(Manager& manager, const BuildOptions& options, const Executor* executor)
      : manager_(manager) {
    if (options.progress) {
      manager.set_progress_callback([&options, executor](const Statistics& statistics) {
        options.progress(executor == nullptr ? 1 : executor->progress(), statistics);
      });
    }
  }
  ProgressRelay(const ProgressRelay&) = delete;
  ProgressRelay& operator=(const ProgressRelay&) = delete;
  ~ProgressRelay() { manager_.set_progress_callback({}); }

 private:
  Manager& manager_;
};

Built build_in_one_kind(const Workload& workload, Kind kind, const BuildOptions& options) {
  Built built{make_manager(workload, kind, workload.order, options, 0)};
  if (options.reorder != Reorder::none) {
    tie_groups(workload, built.manager);
    built.manager.set_auto_reorder(options.reorder == Reorder::automatic);
  }
  if (const auto* program = std::get_if<Program>(&workload.recipe)) {
    Executor executor(*program, built.manager);
    const ProgressRelay relay(built.manager, options, &executor);
    built.outputs = executor.run();
    built.peak_nodes = executor.peak_nodes();
    built.seconds = -executor.observing_seconds();
  } else {
    built.outputs = built.manager.import(std::get<Diagram>(workload.recipe));
  }
  if (options.reorder != Reorder::none) {
    const ProgressRelay relay(built.manager, options, nullptr);
    built.manager.set_auto_reorder(false);
    built.manager.sift();
  }
  built.statistics = built.manager.statistics();
  return built;
}

void convert(Built& built, const Workload& workload, Kind kind, const BuildOptions& options,
             double seconds_spent) {
  Manager manager = make_manager(workload, kind, built.manager.order(), options, seconds_spent);
  if (built.outputs.empty()) {
    built.manager = manager;
    return;
  }
  const Diagram diagram(built.outputs);
  built.outputs.clear();
  built.manager = manager;
  built.outputs = manager.import(diagram);
}

}  // namespace

BuildOptions read_build_options(const Settings& settings) {
  BuildOptions options;
  options.threads = static_cast<unsigned>(
      settings.has("threads") ? settings.integer("threads", 1, 1, max_threads) : usable_cores());
  options.max_memory = settings.has("max-memory")
                           ? parse_size("max-memory", settings.text("max-memory"))
                           : usable_memory();
  if (settings.has("time-limit")) {
    options.time_limit = parse_seconds("time-limit", settings.text("time-limit"));
  }
  const std::string reorder = settings.choice("reorder", {"none", "sift", "auto"});
  if (reorder != "none") {
    options.reorder = reorder == "sift" ? Reorder::sift : Reorder::automatic;
  }
  if (settings.has("reorder-as")) {
    const std::vector<Kind> kinds = parse_kinds("reorder-as", settings.text("reorder-as"));
    if (kinds.size() != 1 || options.reorder == Reorder::none) {
      throw InputError("--reorder-as takes one kind, and needs --reorder sift or --reorder auto");
    }
    options.reorder_as = kinds.front();
  }
  options.save_order = settings.text("save-order");
  return options;
}

Built build(const Workload& workload, Kind kind, const BuildOptions& options) {
  std::optional<OutputFile> order_file;
  if (!options.save_order.empty()) {
    order_file.emplace(options.save_order);
  }
  const Stopwatch stopwatch;
  Built built = build_in_one_kind(workload, options.reorder_as.value_or(kind), options);
  if (built.manager.kind() != kind) {
    convert(built, workload, kind, options, stopwatch.seconds());
  }
  built.seconds += stopwatch.seconds();
  if (order_file) {
    order_file->stream() << order_text(built.manager.order(), variable_names_of(workload));
    order_file->commit();
  }
  return built;
}

}  // namespace chaindd::harness
