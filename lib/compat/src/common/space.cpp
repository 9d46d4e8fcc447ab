#include "common/space.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace chaindd::compat {
namespace {

Kind own_kind(Nodes nodes) {
  return nodes == Nodes::plain          ? Kind::bdd
         : nodes == Nodes::complemented ? Kind::bdd_ce
                                        : Kind::zdd;
}

/// The program knows nothing of our settings, so it could not report what is wrong with them.
template <class Work>
auto or_exit(Work work) {
  try {
    return work();
  } catch (const io::InputError& error) {
    std::fprintf(stderr, "chaindd: %s\n", error.what());
    std::exit(2);
  }
}

Manager new_manager(Nodes nodes) {
  const io::Environment asked = or_exit(io::read_environment);
  Manager manager(asked.kind.value_or(own_kind(nodes)));
  manager.set_threads(asked.threads.value_or(1));
  return manager;
}

}  // namespace

Space::Space(Nodes its_nodes) : Handles(new_manager(its_nodes), its_nodes) {
  detail::set_event_callback(manager, [this](detail::Event event) { on_event(event); });
}

Space::~Space() {
  detail::set_event_callback(manager, [](detail::Event) {});
}

void Space::grow_to(std::size_t count) {
  if (count <= variables_.size()) {
    return;
  }
  if (variables_.empty()) {
    recorder_ = or_exit([&] { return io::record_from_environment(manager); });
  }
  manager.add_variables(count - manager.variable_count(), nodes == Nodes::zero_suppressed
                                                              ? NewVariables::absent
                                                              : NewVariables::free);
  variables_.resize(count);
  is_unsettled_ |= manager.auto_reorder() && moves_only_blocks;
}

Handle Space::literal(Literal literal) {
  Handle& known = variables_[literal.variable][literal.value ? 1 : 0];
  if (known.entry == nullptr) {
    const detail::OrderLock lock(manager);
    known = literal.value && nodes == Nodes::complemented
                ? !this->literal({literal.variable, false})
                : handle_of(manager.cube({literal}));
    known.entry->is_permanent = true;
  }
  return known;
}

std::size_t Space::size_of(std::span<const Function> functions) const {
  return node_count(in_kind(functions, own_kind(nodes)));
}

void Space::set_limits(std::size_t nodes_allowed, std::size_t bytes) {
  node_limit_ = nodes_allowed;
  memory_limit_ = bytes;
  manager.set_memory_limit(node_limit_ == 0 ? bytes
                                            : std::min(bytes, bytes_for_nodes(node_limit_)));
}

void Space::check_node_limit() {
  if (stored_nodes() > node_limit_) {
    sweep({});
    manager.collect();
    if (stored_nodes() > node_limit_) {
      throw TooManyNodes();
    }
  }
}

template <class Work>
void Space::because(Cause cause, Work work) {
  const std::unique_ptr<Cause, void (*)(Cause*)> reset(&cause_,
                                                       [](Cause* c) { *c = Cause::growth; });
  cause_ = cause;
  work();
}

void Space::collect() {
  because(Cause::collection, [&] { manager.collect(); });
}

void Space::sift() {
  tie_blocks();
  because(Cause::sifting, [&] { manager.sift(); });
}

void Space::set_order(const std::vector<Variable>& order) {
  because(Cause::new_order, [&] { manager.set_order(order); });
  forget_children();
  is_unsettled_ |= !blocks.empty();
}

Mercy Space::usual_mercy() const {
  // A program that uses a result just after releasing it mostly gets away with that. Keeping a few
  // costs little while the diagrams are small.
  constexpr std::uint32_t recent_calls = 256;
  constexpr std::size_t small = 1U << 14U;
  if (keeps_garbage) {
    return {UINT32_MAX, true};
  }
  const std::size_t stored = stored_nodes();
  const std::size_t bound =
      manager.auto_reorder() ? std::max<std::size_t>(reorder_from, 4000) : patience;
  return {stored < std::min(small, bound) ? recent_calls : 0, stored < bound};
}

void Space::on_event(detail::Event event) {
  if (event == detail::Event::collecting) {
    nodes_before_ = stored_nodes();
    sweep(cause_ == Cause::growth ? usual_mercy() : Mercy());
  } else if (event == detail::Event::collected) {
    freed_nodes_ += nodes_before_ - stored_nodes();
    is_unsettled_ |= most_alive_ < reorder_from && stored_nodes() >= reorder_from;
    most_alive_ = std::max(most_alive_, stored_nodes());
  } else if (event == detail::Event::reordered) {
    forget_children();
  }
  notify(event, cause_);
}

void Space::settle() {
  const bool reorders = wants_reordering() && most_alive_ >= reorder_from;
  if (reorders) {
    tie_blocks();
  }
  if (reorders != manager.auto_reorder()) {
    manager.set_auto_reorder(reorders);
  }
  is_unsettled_ = false;
}

// A manager's groups do not nest, so the outermost blocks move as wholes.
void Space::tie_blocks() {
  manager.ungroup();
  std::vector<bool> is_tied(variables_.size());
  const auto level = [&](Variable variable) { return manager.level_of(variable); };
  std::vector<Block> largest_first = blocks;
  std::ranges::stable_sort(largest_first, std::greater(),
                           [](const Block& block) { return block.variables.size(); });
  for (const auto& [variables, is_fixed] : largest_first) {
    if (std::ranges::any_of(variables,
                            [&](Variable v) { return v >= is_tied.size() || is_tied[v]; }) ||
        (!is_fixed && variables.size() == is_tied.size())) {
      continue;
    }
    if (const auto [top, bottom] = std::ranges::minmax(variables, {}, level);
        level(bottom) - level(top) < variables.size()) {
      manager.group(variables);
      std::ranges::for_each(variables, [&](Variable variable) { is_tied[variable] = true; });
    }
  }
  if (moves_only_blocks) {
    Set loose;
    for (const Variable variable : manager.order()) {
      is_tied[variable] ? manager.group(std::exchange(loose, {})) : loose.push_back(variable);
    }
    manager.group(loose);
  }
}

}  // namespace chaindd::compat
