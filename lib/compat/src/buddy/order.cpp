// The variable order, blocks and reordering. Every method of reordering is sifting.
#include <ctime>
#include <numeric>

#include "buddy/package.hpp"

namespace chaindd::compat::buddy {

bool Package::wants_reordering() const {
  return reorder_method != BDD_REORDER_NONE && reorder_times != 0 && !is_reordering_disabled &&
         !blocks.empty();
}

void Package::notify(detail::Event event, Cause cause) {
  const bool is_before = event == detail::Event::collecting || event == detail::Event::reordering;
  if (event == detail::Event::collecting || event == detail::Event::collected) {
    return report_collection(is_before, cause);
  }
  (is_before ? nodes_before_reordering : nodes_after_reordering) = bdd_getnodenum();
  if (cause == Cause::growth && !is_before) {
    --reorder_times;
  }
  if (cause == Cause::growth && hooks.reorder != nullptr) {
    hooks.reorder(is_before ? 1 : 0);
  }
}

// A block has all numbers from its least variable to its greatest. Its own is its position.
int add_block(const Set& variables, int is_fixed) {
  require(!variables.empty(), BDD_VARBLK);
  const auto [first, last] = std::ranges::minmax(variables);
  for (std::size_t i = 0; first != last && i < package->blocks.size(); ++i) {
    const Variable from = package->blocks[i].variables.front();
    const Variable to = package->blocks[i].variables.back();
    require(
        !(from < first && first <= to && to < last) && !(first < from && from <= last && last < to),
        BDD_VARBLK);
  }
  Set& all = package->blocks.emplace_back(Block{Set(last - first + 1), is_fixed != 0}).variables;
  std::iota(all.begin(), all.end(), first);
  package->unsettle();
  return static_cast<int>(package->blocks.size()) - 1;
}

namespace {

/// `numbers` has blocks by their top level, each before those inside it.
void print_blocks(FILE* file, std::span<const int> numbers, int depth) {
  while (!numbers.empty()) {
    const int number = numbers.front();
    const Set& variables = package->blocks[number].variables;
    const auto is_inside = [&](int other) {
      return std::ranges::includes(variables, package->blocks[other].variables);
    };
    const auto end = std::find_if_not(numbers.begin() + 1, numbers.end(), is_inside);
    const auto print_line = [&](const char* ending) {
      std::fprintf(file, "%*s", 3 * depth, "");
      hooks.block_to_file != nullptr ? hooks.block_to_file(file, number)
                                     : void(std::fprintf(file, "%3d", number));
      std::fputs(ending, file);
    };
    if (end == numbers.begin() + 1) {
      print_line("\n");
    } else {
      print_line("{\n");
      print_blocks(file, {numbers.begin() + 1, end}, depth + 1);
      print_line("}\n");
    }
    numbers = {end, numbers.end()};
  }
}

template <class Value>
Value change(Value Package::*setting, Value value) {
  return value_or_zero([&] {
    package->unsettle();
    return std::exchange(package->*setting, value);
  });
}

}  // namespace
}  // namespace chaindd::compat::buddy

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

int bdd_var2level(int variable) {
  return TRY_INT(package->manager.level_of(checked_variable(variable)));
}
int bdd_level2var(int level) {
  return TRY_INT(package->manager.variable_at(checked_variable(level)));
}

int bdd_swapvar(int one, int other) {
  return number_or_code([&] {
    require(package->blocks.empty(), BDD_VARBLK);
    if (one != other) {
      std::vector<Variable> order = package->manager.order();
      std::swap(order[package->manager.level_of(checked_variable(one))],
                order[package->manager.level_of(checked_variable(other))]);
      package->set_order(order);
    }
    return 0;
  });
}

void bdd_setvarorder(int* order) {
  value_or_zero([&] {
    require(package->blocks.empty(), BDD_VARBLK);
    package->set_order({order, order + package->variable_count()});
  });
}

int bdd_addvarblock(BDD set, int is_fixed) { return TRY_INT(add_block(set_of(set), is_fixed)); }

int bdd_intaddvarblock(int first, int last, int is_fixed) {
  return number_or_code([&] {
    const Set ends{checked_variable(first), checked_variable(last)};
    require(first <= last, BDD_VARBLK);
    return add_block(ends, is_fixed);
  });
}

void bdd_varblockall() {
  value_or_zero([] {
    for (int variable = 0; variable < package->variable_count(); ++variable) {
      add_block({checked_variable(variable)}, BDD_REORDER_FIXED);
    }
  });
}

void bdd_clrvarblocks() { change<std::vector<Block>>(&Package::blocks, {}); }
void bdd_printorder() { bdd_fprintorder(stdout); }

void bdd_fprintorder(FILE* file) {
  value_or_zero([&] {
    std::map<std::pair<int, long>, int> by_place;
    for (int number = 0; number < std::ssize(package->blocks); ++number) {
      const Set& variables = package->blocks[number].variables;
      const auto level = [](Variable variable) { return package->manager.level_of(variable); };
      by_place.emplace(
          std::pair(level(std::ranges::min(variables, {}, level)), -std::ssize(variables)), number);
    }
    std::vector<int> numbers;
    numbers.reserve(by_place.size());
    for (const auto& [place, number] : by_place) {
      numbers.push_back(number);
    }
    print_blocks(file, numbers, 0);
  });
}

void bdd_reorder(int method) {
  value_or_zero([&] {
    if (method != BDD_REORDER_NONE && !package->blocks.empty()) {
      package->sift();
    }
  });
}

int bdd_reorder_gain() {
  return value_or_zero([] {
    const long before = package->nodes_before_reordering;
    return static_cast<int>(100 * (before - package->nodes_after_reordering) /
                            std::max(before, 1L));
  });
}

int bdd_autoreorder(int method) { return bdd_autoreorder_times(method, -1); }

int bdd_autoreorder_times(int method, int times) {
  change(&Package::reorder_times, times);
  return change(&Package::reorder_method, method);
}

int bdd_getreorder_method() { return TRY(package->reorder_method); }
int bdd_getreorder_times() { return TRY(package->reorder_times); }
void bdd_enable_reorder() { change(&Package::is_reordering_disabled, false); }
void bdd_disable_reorder() { change(&Package::is_reordering_disabled, true); }
int bdd_reorder_verbose(int level) { return change(&Package::verbosity, level); }
bddinthandler bdd_reorder_hook(bddinthandler handler) {
  return std::exchange(hooks.reorder, handler);
}
bddfilehandler bdd_blockfile_hook(bddfilehandler handler) {
  return std::exchange(hooks.block_to_file, handler);
}

bddsizehandler bdd_reorder_probe(bddsizehandler handler) {
  return std::exchange(hooks.probe, handler != nullptr ? handler : hooks.probe);
}

void bdd_default_reohandler(int is_before) {
  static std::clock_t start = 0;
  if (package == nullptr || package->verbosity <= 0) {
    return;
  }
  if (is_before != 0) {
    std::puts("Start reordering");
    start = std::clock();
  } else {
    std::printf("End reordering. Went from %d to %d nodes (%.1f sec)\n",
                package->nodes_before_reordering, package->nodes_after_reordering,
                static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
}
