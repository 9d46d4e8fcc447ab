#include "symbolic/import.hpp"

#include <algorithm>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/manager.hpp>

#include "api/access.hpp"
#include "view/snapshot.hpp"

namespace chaindd::internal {
namespace {

/// Where the diagram's levels go: those above `alike_from` by their variables, the rest nowhere.
template <class Renamed>
Segments segments_for(Engine& engine, const Diagram& diagram, Level alike_from, Renamed renamed) {
  // A small diagram in a wide manager pays only for the levels that it depends on.
  const std::vector<LevelRange> ranges =
      diagram.nodes().size() < number(alike_from) / 16
          ? support_of(diagram)
          : std::vector<LevelRange>{{root_level, static_cast<Level>(diagram.variable_count())}};
  Segments segments;
  for (auto [level, end] : ranges) {
    for (; level < std::min(end, alike_from); ++level) {
      const Variable variable{renamed(diagram.variable_at(number(level)))};
      append(segments, {level, level + 1, engine.variables.level_of(variable)});
      ++engine.context.statistics.other_steps;
    }
    append(segments, {level, end, level});
  }
  return segments;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the callback may drop the caller's.
std::vector<Function> import_by(const Manager manager, const Diagram& diagram,
                                const std::function<Segments(Engine&)>& make_segments) {
  Engine& engine = Access::engine(manager);
  const std::vector<Edge> edges = engine.run(
      [&] { return import_diagram(engine.context, engine.apply, diagram, make_segments(engine)); });
  std::vector<Function> functions;
  functions.reserve(edges.size());
  for (const Edge edge : edges) {
    functions.push_back(Access::function(engine, edge));
  }
  for (std::size_t i = 0; engine.observer != nullptr && i < functions.size(); ++i) {
    engine.observer->computed({}, {}, functions[i]);
  }
  return functions;
}

Level end_of_difference(const SharedOrder& a, const SharedOrder& b) {
  return static_cast<Level>(a == b ? 0 : std::max(a ? a->size() : 0, b ? b->size() : 0));
}

}  // namespace
}  // namespace chaindd::internal

namespace chaindd {

std::vector<Function> Manager::import(const Diagram& diagram) const {
  if (diagram.variable_count() > variable_count()) {
    throw UsageError("the diagram has " + std::to_string(diagram.variable_count()) +
                     " variables, but the manager only " + std::to_string(variable_count()));
  }
  return internal::import_by(*this, diagram, [&](internal::Engine& engine) {
    const internal::Level alike_from = internal::end_of_difference(
        internal::Snapshot::order_of(diagram), engine.variables.shared_order());
    return internal::segments_for(engine, diagram, alike_from, std::identity());
  });
}

std::vector<Function> Manager::import(const Diagram& diagram,
                                      const std::vector<Variable>& variables) const {
  if (variables.size() != diagram.variable_count()) {
    throw UsageError("the diagram has " + std::to_string(diagram.variable_count()) +
                     " variables, but " + std::to_string(variables.size()) + " are given for them");
  }
  for (const Variable variable : variables) {
    static_cast<void>(level_of(variable));
  }
  return internal::import_by(*this, diagram, [&](internal::Engine& engine) {
    return internal::segments_for(engine, diagram, static_cast<internal::Level>(variables.size()),
                                  [&](Variable variable) { return variables[variable]; });
  });
}

Function Manager::import(const Function& f) const {
  return &internal::engine_of(f) == engine_ ? f : import(Diagram(f)).front();
}

std::vector<Function> in_kind(std::span<const Function> functions, Kind kind) {
  if (functions.empty() || functions.front().manager().kind() == kind) {
    return {functions.begin(), functions.end()};
  }
  const Manager own = functions.front().manager();
  Manager other(kind, own.variable_count());
  other.set_order(own.order());
  other.set_memory_limit(own.memory_limit());
  other.set_query_memory_limit(own.query_memory_limit());
  other.set_progress_callback([own](const Statistics& /*now*/) { detail::checkpoint(own); });
  return other.import(Diagram(functions));
}

}  // namespace chaindd
