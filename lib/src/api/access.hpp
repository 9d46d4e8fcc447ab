#pragma once

#include <array>
#include <chaindd/diagram.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/manager.hpp>
#include <span>
#include <vector>

#include "engine/engine.hpp"

// The way from the public handles to the engine and back.
namespace chaindd::internal {

struct Access {
  static Engine& engine(const Manager& manager) { return *manager.engine_; }
  static Manager manager(Engine& engine) { return Manager(engine); }
  static Root* root(const Function& f) { return f.root_; }

  static Function function(Engine& engine, Edge edge) {
    Function f;
    f.root_ = &engine.roots.add(engine, edge);
    engine.add_owner();
    return f;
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
inline Edge edge_of(const Function& f) { return Access::root(f)->edge; }

/// Checks that there is at least one function, and that all belong to one manager.
std::vector<Edge> edges_of(std::span<const Function> functions);

using CallType = detail::Call::Type;

/// Runs `body(engine, edges...)` as an operation, which an observer sees as `call`. The operands
/// are copies, because the progress callback may drop the caller's, and with them the engine.
template <class Body, class... Functions>
Function compute(const detail::Call& call, Body body,
                 const Functions... operands) {  // NOLINT(*-unnecessary-value-param)
  Engine& engine = engine_of(operands...);
  Function result =
      Access::function(engine, engine.run([&] { return body(engine, edge_of(operands)...); }));
  if (engine.observer != nullptr) [[unlikely]] {
    engine.observer->computed(call, std::array{operands...}, result);
  }
  return result;
}

/// The same for an operation of which an observer sees only the result.
template <class Body, std::same_as<Function>... Functions>
Function compute(Body body, const Functions&... operands) {
  return compute({}, body, operands...);
}

/// The same for `body(engine)`, an operation without operands.
template <class Body>
Function construct(const Manager manager,  // NOLINT(*-unnecessary-value-param)
                   Body body, const detail::Call& call = {}) {
  Engine& engine = Access::engine(manager);
  Function result = Access::function(engine, engine.run([&] { return body(engine); }));
  if (engine.observer != nullptr) [[unlikely]] {
    engine.observer->computed(call, {}, result);
  }
  return result;
}

}  // namespace chaindd::internal
