#include <chaindd/function.hpp>

#include "api/access.hpp"
#include "view/predicates.hpp"
#include "view/snapshot.hpp"

namespace chaindd {

using detail::Access;
using detail::compute;
using detail::Connective;
using detail::Engine;
using detail::engine_of;
using detail::ref_of;

namespace {

Function connect(Connective connective, const Function& f, const Function& g) {
  Engine& engine = engine_of(f, g);
  return compute(engine, [&] { return engine.applier.apply(connective, ref_of(f), ref_of(g)); });
}

}  // namespace

std::vector<detail::Ref> detail::refs_of(std::span<const Function> functions) {
  if (functions.empty()) {
    throw UsageError("at least one function is needed");
  }
  std::vector<Ref> refs;
  refs.reserve(functions.size());
  for (const Function& f : functions) {
    engine_of(functions.front(), f);
    refs.push_back(ref_of(f));
  }
  return refs;
}

Function::Function(const Function& other) noexcept : root_(other.root_) {
  if (root_ != nullptr) {
    ++root_->handles;
  }
}

void Function::release() noexcept {
  if (--root_->handles == 0) {
    Engine* const engine = root_->engine;
    engine->roots.remove(*root_);
    if (--engine->owners == 0) {
      delete engine;
    }
  }
}

Manager Function::manager() const { return Access::manager(engine_of(*this)); }

bool Function::is_zero() const {
  engine_of(*this);
  return root_->ref == detail::ref_false;
}

bool Function::is_one() const {
  const Engine& engine = engine_of(*this);
  return detail::is_true(engine.core, root_->ref);
}

bool Function::evaluate(const Set& ones) const {
  const Engine& engine = engine_of(*this);
  return detail::evaluate(engine.core, root_->ref, engine.variables.levels_of(ones));
}

Set Function::support() const {
  const Diagram diagram(*this);
  Set variables = detail::support_levels(diagram);
  for (Variable& variable : variables) {
    variable = diagram.variable_at(variable);
  }
  std::ranges::sort(variables);
  return variables;
}

std::size_t Function::node_count() const { return chaindd::node_count({this, 1}); }

Function& Function::operator&=(const Function& other) { return *this = *this & other; }
Function& Function::operator|=(const Function& other) { return *this = *this | other; }
Function& Function::operator^=(const Function& other) { return *this = *this ^ other; }
Function& Function::operator-=(const Function& other) { return *this = *this - other; }

bool operator==(const Function& f, const Function& g) noexcept {
  const detail::Root* const a = Access::root(f);
  const detail::Root* const b = Access::root(g);
  return a == b || (a != nullptr && b != nullptr && a->engine == b->engine && a->ref == b->ref);
}

Function operator~(const Function& f) {
  Engine& engine = engine_of(f);
  return compute(engine, [&] {
    return engine.applier.apply(Connective::difference, engine.one(), ref_of(f));
  });
}

Function operator&(const Function& f, const Function& g) {
  return connect(Connective::conjunction, f, g);
}

Function operator|(const Function& f, const Function& g) {
  return connect(Connective::disjunction, f, g);
}

Function operator^(const Function& f, const Function& g) {
  return connect(Connective::exclusive_or, f, g);
}

Function operator-(const Function& f, const Function& g) {
  return connect(Connective::difference, f, g);
}

Function ite(const Function& condition, const Function& then, const Function& otherwise) {
  Engine& engine = engine_of(condition, then, otherwise);
  return compute(engine, [&] {
    return engine.applier.ite(ref_of(condition), ref_of(then), ref_of(otherwise));
  });
}

std::size_t node_count(std::span<const Function> functions) {
  if (functions.empty()) {
    return 0;
  }
  const std::vector<detail::Ref> refs = detail::refs_of(functions);
  return detail::count_nodes(engine_of(functions.front()).core, refs);
}

}  // namespace chaindd

std::size_t std::hash<chaindd::Function>::operator()(const chaindd::Function& f) const {
  chaindd::detail::Root* const root = chaindd::detail::Access::root(f);
  return root == nullptr ? 0
                         : chaindd::detail::hash_words<1>({root->engine->roots.identity(*root)});
}
