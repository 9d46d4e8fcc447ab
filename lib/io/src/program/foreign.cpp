#include "program/foreign.hpp"

#include <algorithm>
#include <array>

#include "order/choose_order.hpp"
#include "program/diagrams.hpp"

namespace chaindd::io {

using Call = Package::Call;

Foreign::Foreign(const Foreign& other) : manager_(other.manager_), entry_(other.entry_) {
  if (has_value()) {
    ++manager_->entries_[entry_].copies;
  }
}

Foreign::~Foreign() {
  if (has_value() && --manager_->entries_[entry_].copies == 0) {
    manager_->package_.release(manager_->entries_[entry_].handle);
    manager_->vacant_.push_back(entry_);
  }
}

std::span<const Package::Handle> ForeignManager::handles_of(
    std::span<const Foreign> functions) const {
  arguments_.clear();
  for (const Foreign& f : functions) {
    arguments_.push_back(entries_[f.entry_].handle);
  }
  return arguments_;
}

Foreign ForeignManager::attempt(Call call, std::span<const Foreign> functions,
                                Numbers numbers) const {
  Foreign result;
  if (const auto handle = package_.call(call, handles_of(functions), numbers)) {
    if (vacant_.empty()) {
      vacant_.push_back(entries_.size());
      entries_.emplace_back();
    }
    result.manager_ = this;
    result.entry_ = vacant_.back();
    vacant_.pop_back();
    entries_[result.entry_] = {*handle, 1};
  }
  return result;
}

Foreign ForeignManager::call(Call call, std::span<const Foreign> functions, Numbers numbers) const {
  Foreign result = attempt(call, functions, numbers);
  if (!result.has_value()) {
    throw Error(std::string("the package has no ") + (call == Call::constrain  ? "'constrain'"
                                                      : call == Call::simplify ? "'simplify'"
                                                                               : "such operation"));
  }
  return result;
}

Diagram ForeignManager::diagram(std::span<const Foreign> functions) const {
  return package_.diagram(handles_of(functions));
}

Model ForeignManager::copy(const Diagram& diagram) const {
  const std::vector<Variable> variables = order_of(workload_);
  std::vector<Variable> order = order_of(diagram);
  for (Variable& variable : order) {
    variable = variables[variable];
  }
  Manager manager(diagram.kind(), variable_names_of(workload_));
  manager.set_order(order);
  return {manager, manager.import(diagram, variables), workload_.output_names};
}

Foreign operator~(const Foreign& f) { return f.manager().call(Call::negate, {&f, 1}); }

Foreign operator&(const Foreign& f, const Foreign& g) {
  return f.manager().call(Call::conjoin, std::array{f, g});
}

Foreign operator|(const Foreign& f, const Foreign& g) {
  return f.manager().call(Call::disjoin, std::array{f, g});
}

Foreign operator^(const Foreign& f, const Foreign& g) {
  return f.manager().call(Call::exclusive_or, std::array{f, g});
}

Foreign operator-(const Foreign& f, const Foreign& g) {
  const Foreign own = f.manager().attempt(Call::difference, std::array{f, g});
  return own.has_value() ? own : f & ~g;
}

Foreign ite(const Foreign& f, const Foreign& g, const Foreign& h) {
  const Foreign own = f.manager().attempt(Call::ite, std::array{f, g, h});
  return own.has_value() ? own : (f & g) | (h - f);
}

Foreign restrict(const Foreign& f, const Cube& literals) {
  std::vector<std::uint32_t> pairs;
  for (const auto [variable, value] : literals) {
    pairs.insert(pairs.end(), {variable, value ? 1U : 0U});
  }
  if (Foreign own = f.manager().attempt(Call::cofactor, {&f, 1}, pairs); own.has_value()) {
    return own;
  }
  Foreign cube = f.manager().one();
  Set variables;
  for (const auto [variable, value] : literals) {
    cube = value ? cube & f.manager().variable(variable) : cube - f.manager().variable(variable);
    variables.push_back(variable);
  }
  return and_exists(f, cube, variables);
}

Foreign exists(const Foreign& f, const Set& variables) {
  Foreign result = f.manager().attempt(Call::exists, {&f, 1}, variables);
  if (!result.has_value()) {
    result = f;
    for (const Variable v : variables) {
      result = f.manager().call(Call::cofactor, {&result, 1}, std::array{v, 0U}) |
               f.manager().call(Call::cofactor, {&result, 1}, std::array{v, 1U});
    }
  }
  return result;
}

Foreign forall(const Foreign& f, const Set& variables) {
  const Foreign own = f.manager().attempt(Call::forall, {&f, 1}, variables);
  return own.has_value() ? own : ~exists(~f, variables);
}

Foreign and_exists(const Foreign& f, const Foreign& g, const Set& variables) {
  const Foreign own = f.manager().attempt(Call::and_exists, std::array{f, g}, variables);
  return own.has_value() ? own : exists(f & g, variables);
}

Foreign rename(const Foreign& f, const std::map<Variable, Variable>& old_to_new) {
  std::vector<std::uint32_t> pairs;
  for (const auto& [from, to] : old_to_new) {
    pairs.insert(pairs.end(), {from, to});
  }
  if (Foreign own = f.manager().attempt(Call::rename, {&f, 1}, pairs); own.has_value()) {
    return own;
  }
  std::map<Variable, Foreign> replacements;
  for (const auto& [from, to] : old_to_new) {
    replacements[from] = f.manager().variable(to);
  }
  return compose(f, replacements);
}

Foreign compose(const Foreign& f, const std::map<Variable, Foreign>& replacements) {
  const ForeignManager& manager = f.manager();
  std::vector<Foreign> functions{f};
  Set variables;
  for (const auto& [variable, g] : replacements) {
    variables.push_back(variable);
    functions.push_back(g);
  }
  if (Foreign own = manager.attempt(Call::compose, functions, variables); own.has_value()) {
    return own;
  }
  // One if-then-else for each node of the BDD of f.
  const Diagram diagram = as_bdd(manager.diagram({&f, 1}), {});
  std::vector<Foreign> images;
  const auto image_of = [&](Edge edge) {
    const Foreign image = edge.is_leaf() ? manager.one() : images[edge.index()];
    return edge.is_complemented() ? ~image : image;
  };
  for (const Node& node : diagram.nodes()) {
    const Variable variable = diagram.variable_at(node.top);
    const auto found = replacements.find(variable);
    images.push_back(ite(found == replacements.end() ? manager.variable(variable) : found->second,
                         image_of(node.hi), image_of(node.lo)));
  }
  return image_of(diagram.roots().front());
}

Foreign constrain(const Foreign& f, const Foreign& care) {
  return f.manager().call(Call::constrain, std::array{f, care});
}

Foreign simplify(const Foreign& f, const Foreign& care) {
  return f.manager().call(Call::simplify, std::array{f, care});
}

std::size_t node_count(std::span<const Foreign> functions) {
  return functions.empty() ? 0 : node_count(functions.front().manager().diagram(functions));
}

std::size_t node_count(const Diagram& diagram) {
  std::array<bool, 2> is_reached{};
  const auto reach = [&](Edge edge) {
    if (edge.is_leaf()) {
      is_reached.at(edge.leaf_value() ? 1 : 0) = true;
    }
  };
  std::ranges::for_each(diagram.roots(), reach);
  for (const Node& node : diagram.nodes()) {
    reach(node.lo);
    reach(node.hi);
  }
  return diagram.nodes().size() + std::ranges::count(is_reached, true);
}

}  // namespace chaindd::io
