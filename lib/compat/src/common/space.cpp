#include "common/space.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace chaindd::compat {
namespace {

/// Enough memory for so many nodes, but not for an operation that runs far past them.
constexpr std::size_t bytes_for_nodes(std::size_t count) { return (16U << 20U) + 160 * count; }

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
  Manager manager(asked.kind.value_or(kind_with(nodes)));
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
  twin_.reset();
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

std::vector<Function> Space::as_imitated(std::span<const Function> functions) {
  if (manager.kind() == kind_with(nodes) || functions.empty()) {
    return {functions.begin(), functions.end()};
  }
  // After a large query it starts afresh, so that it does not keep the memory.
  constexpr std::size_t large = 1U << 16U;
  if (!twin_ || twin_->statistics().stored_nodes > large + manager.variable_count()) {
    twin_.emplace(kind_with(nodes), manager.variable_count());
    twin_->set_order(manager.order());
  }
  twin_->set_memory_limit(manager.memory_limit());
  return twin_->import(Diagram(functions));
}

Diagram Space::diagram_of(const Function& f) {
  return detail::diagram_as_stored(as_imitated({&f, 1}).front());
}

std::size_t Space::size_of(std::span<const Function> functions) {
  return node_count(as_imitated(functions));
}

std::size_t Space::size_of(Entry& entry) {
  if (entry.size == 0) {
    entry.size = size_of({&entry.function, 1});
  }
  return entry.size;
}

void Space::set_limits(std::size_t nodes_allowed, std::size_t bytes) {
  node_limit_ = nodes_allowed;
  memory_limit_ = bytes;
  manager.set_memory_limit(node_limit_ == 0 ? bytes
                                            : std::min(bytes, bytes_for_nodes(node_limit_)));
}

void Space::check_node_limit() {
  const auto is_over = [&] { return stored_nodes() > node_limit_ + kept_garbage_; };
  if (is_over()) {
    manager.collect();
    if (is_over()) {
      throw TooManyNodes();
    }
  }
}

void Space::collect() {
  const detail::Scoped cause(cause_, Cause::collection);
  manager.collect();
}

void Space::set_order(const std::vector<Variable>& order) {
  const detail::Scoped cause(cause_, Cause::new_order);
  manager.set_order(order);
  forget_order();
}

void Space::raise_last_variable(Level level) {
  std::vector<Variable> order = manager.order();
  std::rotate(order.begin() + level, order.end() - 1, order.end());
  const detail::Scoped cause(cause_, Cause::new_variable);
  manager.set_order(order);
  forget_order();
}

void Space::forget_order() {
  forget_shapes();
  twin_.reset();
}

void Space::on_event(detail::Event event) {
  using enum detail::Event;
  if (event == collecting || event == clearing) {
    nodes_before_ = stored_nodes();
    free_garbage(event == collecting && (cause_ == Cause::growth || cause_ == Cause::new_variable));
  } else if (event == collected) {
    freed_nodes_ += nodes_before_ - stored_nodes();
  } else if (event == reordered) {
    forget_order();
  }
  const bool is_silent =
      cause_ == Cause::new_variable ||
      (cause_ == Cause::new_order && (event == reordering || event == reordered));
  if (!is_silent) {
    run_hook([&] { notify(event == clearing ? collecting : event, cause_); });
    settle();
  }
  if (!is_silent && event == reordering) {  // After the hooks, which may change the blocks.
    has_sifted_ = true;
    tie_blocks();
  }
}

void Space::settle() {
  if (wants_reordering() != manager.auto_reorder()) {
    manager.set_auto_reorder(wants_reordering());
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
