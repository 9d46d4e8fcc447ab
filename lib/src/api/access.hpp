#pragma once

#include <chaindd/diagram.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/manager.hpp>
#include <span>
#include <vector>

#include "engine/engine.hpp"

namespace chaindd::detail {

/// The way from the public handles to the engine and back.
struct Access {
  static Engine& engine(const Manager& manager) { return *manager.engine_; }
  static Manager manager(Engine& engine) { return Manager(engine); }
  static Root* root(const Function& f) { return f.root_; }

  static Function function(Engine& engine, Ref ref) {
    Function f;
    f.root_ = &engine.roots.add(engine, ref);
    ++engine.owners;
    return f;
  }

  static Diagram diagram(Kind kind, Level variable_count, std::vector<Variable> order,
                         std::vector<Node> nodes, std::vector<Edge> roots) {
    Diagram diagram;
    diagram.kind_ = kind;
    diagram.variable_count_ = variable_count;
    diagram.order_ = std::move(order);
    diagram.nodes_ = std::move(nodes);
    diagram.roots_ = std::move(roots);
    return diagram;
  }
};

/// The one engine that all these functions belong to.
template <class... Others>
Engine& engine_of(const Function& f, const Others&... others) {
  if (!(f.has_value() && ... && others.has_value())) [[unlikely]] {
    throw UsageError("the function handle is empty: default-constructed or moved from");
  }
  Engine* const engine = Access::root(f)->engine;
  if (((Access::root(others)->engine != engine) || ...)) [[unlikely]] {
    throw UsageError("the functions belong to different managers; import() one into the other");
  }
  return *engine;
}

/// Valid until the next operation starts.
inline Ref ref_of(const Function& f) { return Access::root(f)->ref; }

/// Checks that there is at least one function, and that all belong to one manager.
std::vector<Ref> refs_of(std::span<const Function> functions);

/// Runs an operation that gives one function.
template <class Body>
Function compute(Engine& engine, Body body) {
  return Access::function(engine, engine.run(body));
}

}  // namespace chaindd::detail
