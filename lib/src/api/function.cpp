#include <chaindd/function.hpp>

#include "api/access.hpp"
#include "view/predicates.hpp"
#include "view/snapshot.hpp"

namespace chaindd {

using internal::Access;
using internal::CallType;
using internal::compute;
using internal::Connective;
using internal::Engine;
using internal::engine_of;

namespace {

Function connect(Connective connective, CallType type, const Function& f, const Function& g) {
  const auto body = [&](Engine& engine, auto... edges) {
    return engine.apply.binary(connective, edges...);
  };
  return compute({type}, body, f, g);
}

}  // namespace

std::vector<internal::Edge> internal::edges_of(std::span<const Function> functions) {
  if (functions.empty()) {
    throw UsageError("at least one function is needed");
  }
  std::vector<Edge> edges;
  edges.reserve(functions.size());
  for (const Function& f : functions) {
    engine_of(functions.front(), f);
    edges.push_back(edge_of(f));
  }
  return edges;
}

Function::Function(const Function& other) noexcept : root_(other.root_) {
  if (root_ != nullptr) {
    ++root_->handles;
    root_->engine->add_owner();
  }
}

void Function::release() noexcept {
  Engine& engine = *root_->engine;
  if (--root_->handles == 0) {
    engine.roots.remove(*root_);
    if (engine.observer != nullptr) [[unlikely]] {
      engine.observer->released(root_->slot);
    }
  }
  engine.remove_owner();
}

Manager Function::manager() const { return Access::manager(engine_of(*this)); }

bool Function::is_zero() const {
  engine_of(*this);
  return root_->edge == internal::false_edge;
}

bool Function::is_one() const {
  const Engine& engine = engine_of(*this);
  return internal::is_true(engine.context, root_->edge);
}

bool Function::evaluate(const Set& ones) const {
  Engine& engine = engine_of(*this);
  return internal::evaluate(engine.context, root_->edge, engine.variables.levels_of(ones));
}

Set Function::support() const {
  const Diagram diagram(*this);
  Set variables;
  for (auto [level, end] : internal::support_of(diagram)) {
    for (; level < end; ++level) {
      variables.push_back(diagram.variable_at(number(level)));
    }
  }
  engine_of(*this).context.statistics.other_steps += variables.size();
  std::ranges::sort(variables);
  return variables;
}

std::size_t Function::node_count() const { return chaindd::node_count({this, 1}); }

Function& Function::operator&=(const Function& other) { return *this = *this & other; }
Function& Function::operator|=(const Function& other) { return *this = *this | other; }
Function& Function::operator^=(const Function& other) { return *this = *this ^ other; }
Function& Function::operator-=(const Function& other) { return *this = *this - other; }

bool operator==(const Function& f, const Function& g) noexcept {
  const internal::Root* const a = Access::root(f);
  const internal::Root* const b = Access::root(g);
  return a == b || (a != nullptr && b != nullptr && a->engine == b->engine && a->edge == b->edge);
}

Function operator~(const Function& f) {
  const auto body = [](Engine& engine, internal::Edge edge) {
    return engine.apply.binary(Connective::difference, engine.one(), edge);
  };
  return compute({CallType::negate}, body, f);
}

Function operator&(const Function& f, const Function& g) {
  return connect(Connective::conjunction, CallType::conjoin, f, g);
}

Function operator|(const Function& f, const Function& g) {
  return connect(Connective::disjunction, CallType::disjoin, f, g);
}

Function operator^(const Function& f, const Function& g) {
  return connect(Connective::exclusive_or, CallType::exclusive_or, f, g);
}

Function operator-(const Function& f, const Function& g) {
  return connect(Connective::difference, CallType::difference, f, g);
}

Function ite(const Function& condition, const Function& then, const Function& otherwise) {
  const auto body = [](Engine& engine, auto... edges) {
    return engine.apply.ite(engine.context.kind, edges...);
  };
  return compute({CallType::ite}, body, condition, then, otherwise);
}

std::size_t node_count(std::span<const Function> functions) {
  if (functions.empty()) {
    return 0;
  }
  const std::vector<internal::Edge> edges = internal::edges_of(functions);
  return internal::count_nodes(engine_of(functions.front()).context, edges);
}

}  // namespace chaindd

std::size_t std::hash<chaindd::Function>::operator()(const chaindd::Function& f) const {
  chaindd::internal::Root* const root = chaindd::internal::Access::root(f);
  return root == nullptr
             ? 0
             : chaindd::internal::hash_words(std::array{root->engine->roots.identity(*root)});
}
