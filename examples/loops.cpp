// Loops of many operations, as model checkers have them. This is a plain BuDDy program: it builds
// against BuDDy or against chaindd::buddy. State bit i is variable 2i now and 2i + 1 after a step.
#include <bdd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace {

bdd now(int bit, bool value = true) { return value ? bdd_ithvar(2 * bit) : bdd_nithvar(2 * bit); }
bdd next(int bit) { return bdd_ithvar(2 * bit + 1); }

/// The conjunction of the present-state variables, which is how BuDDy takes a set of them.
bdd declare_state_bits(int bits) {
  bdd_setvarnum(2 * bits);
  bdd all = bddtrue;
  for (int bit = bits; bit-- > 0;) {
    all &= now(bit);
  }
  return all;
}

/// Breadth first, with one relational product and one renaming per step.
void search(bdd reached, const bdd& relation, const bdd& present) {
  bddPair* const next_to_now = bdd_newpair();
  for (int variable = 0; variable < bdd_varnum(); variable += 2) {
    bdd_setpair(next_to_now, variable + 1, variable);
  }
  int depth = -1;
  for (bdd frontier = reached; frontier != bddfalse; ++depth) {
    frontier = bdd_replace(bdd_relprod(frontier, relation, present), next_to_now) - reached;
    reached |= frontier;
  }
  std::printf("%.0f states within %d steps\n", bdd_satcountset(reached, present), depth);
}

using Bits = std::map<int, bool>;

struct Rule {
  Bits guard;
  Bits effect;
};

void search(const Bits& start, const std::vector<Rule>& rules) {
  const int bits = static_cast<int>(start.size());
  const bdd present = declare_state_bits(bits);
  bdd relation = bddfalse;
  for (const auto& [guard, effect] : rules) {
    bdd step = bddtrue;
    for (int bit = bits; bit-- > 0;) {
      if (effect.count(bit) == 0) {
        step -= now(bit) ^ next(bit);
      } else {
        step = effect.at(bit) ? step & next(bit) : step - next(bit);
      }
      if (guard.count(bit) != 0) {
        step &= now(bit, guard.at(bit));
      }
    }
    relation |= step;
  }
  bdd state = bddtrue;
  for (int bit = bits; bit-- > 0;) {
    state &= now(bit, start.at(bit));
  }
  search(state, relation, present);
}

/// Milner's ring of cyclers that start their tasks in turn: many small images.
void scheduler(int cyclers) {
  Bits start;
  std::vector<Rule> rules;
  for (int cycler = 0; cycler < cyclers; ++cycler) {
    const int offered = 3 * cycler;
    const int busy = offered + 1;
    const int holding = offered + 2;
    const int offered_next = 3 * ((cycler + 1) % cyclers);
    start.insert({{offered, cycler == 0}, {busy, false}, {holding, false}});
    rules.push_back(
        {{{offered, true}, {busy, false}}, {{offered, false}, {busy, true}, {holding, true}}});
    rules.push_back({{{holding, true}}, {{holding, false}, {offered_next, true}}});
    rules.push_back({{{busy, true}}, {{busy, false}}});
  }
  search(start, rules);
}

/// Peg solitaire on a rectangle with one hole: a few large images.
void solitaire(int rows, int columns) {
  Bits start;
  std::vector<Rule> rules;
  const auto jumps = [&](int one, int other) {
    const int over = (one + other) / 2;
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)}) {
      rules.push_back(
          {{{from, true}, {over, true}, {to, false}}, {{from, false}, {over, false}, {to, true}}});
    }
  };
  for (int hole = 0; hole < rows * columns; ++hole) {
    start[hole] = hole != rows / 2 * columns + columns / 2;
    if (hole % columns >= 2) {
      jumps(hole, hole - 2);
    }
    if (hole >= 2 * columns) {
      jumps(hole, hole - 2 * columns);
    }
  }
  search(start, rules);
}

/// A binary counter that may wait: one tiny image for each of its values.
void counter(int bits) {
  const bdd present = declare_state_bits(bits);
  bdd zero = bddtrue;
  bdd counts = bddtrue;
  bdd waits = bddtrue;
  bdd carry = bddtrue;
  for (int bit = 0; bit < bits; ++bit) {
    zero -= now(bit);
    counts -= next(bit) ^ now(bit) ^ carry;
    waits -= next(bit) ^ now(bit);
    carry &= now(bit);
  }
  search(zero, counts | waits, present);
}

/// The change of one bit of a Boolean network.
struct Update {
  int bit;
  bdd relation;
  bddPair* next_to_now = bdd_newpair();
  bddPair* now_to_next = bdd_newpair();

  [[nodiscard]] bdd successors(const bdd& states) const {
    return bdd_replace(bdd_relprod(states, relation, now(bit)), next_to_now);
  }
  [[nodiscard]] bdd predecessors(const bdd& states) const {
    return bdd_relprod(bdd_replace(states, now_to_next), relation, next(bit));
  }
};

/// The bit takes on a random function of three bits within four places.
Update random_update(int bit, int bits, std::mt19937& random) {
  std::vector<int> near;
  for (int other = std::max(bit - 4, 0); other < std::min(bits, bit + 5); ++other) {
    near.push_back(other);
  }
  std::array<int, 3> inputs{};
  for (int& input : inputs) {
    std::swap(near[random() % near.size()], near.back());
    input = near.back();
    near.pop_back();
  }
  const auto truth_table = random();
  bdd function = bddfalse;
  for (int row = 0; row < 8; ++row) {
    if ((truth_table >> row & 1) != 0) {
      function |= now(inputs[0], (row & 1) != 0) & now(inputs[1], (row & 2) != 0) &
                  now(inputs[2], (row & 4) != 0);
    }
  }
  Update update{bit, (now(bit) ^ next(bit)) - (next(bit) ^ function)};
  bdd_setpair(update.next_to_now, 2 * bit + 1, 2 * bit);
  bdd_setpair(update.now_to_next, 2 * bit, 2 * bit + 1);
  return update;
}

/// Strongly connected components. A forward and a backward search split off that of a pivot, and
/// leave two sets that no other component straddles.
void network(int bits, int most) {
  const bdd present = declare_state_bits(bits);
  std::mt19937 random(2018);
  std::vector<Update> updates;
  updates.reserve(bits);
  for (int bit = 0; bit < bits; ++bit) {
    updates.push_back(random_update(bit, bits, random));
  }
  const auto closure = [&](bdd reached, const bdd& within, auto neighbours) {
    for (bdd before = bddfalse; reached != before;) {
      before = reached;
      for (const Update& update : updates) {
        reached |= (update.*neighbours)(reached)&within;
      }
    }
    return reached;
  };
  int components = 0;
  bdd states = bddfalse;
  for (std::vector<bdd> open{bddtrue}; !open.empty() && components < most; ++components) {
    const bdd within = open.back();
    open.pop_back();
    const bdd pivot = bdd_satoneset(within, present, bddfalse);
    const bdd forward = closure(pivot, within, &Update::successors);
    const bdd component = closure(pivot, forward, &Update::predecessors);
    states |= component;
    for (const bdd& rest : {forward - component, within - forward}) {
      if (rest != bddfalse) {
        open.push_back(rest);
      }
    }
  }
  std::printf("%d components with %.0f states\n", components, bdd_satcountset(states, present));
}

/// Two-operand operations on a pool of functions of six variables.
void tiny(int count) {
  constexpr int variables = 6;
  constexpr std::array operators{bddop_and, bddop_or, bddop_xor};
  bdd_setvarnum(variables);
  std::mt19937 random(2018);
  const auto below = [&](std::size_t bound) { return static_cast<int>(random() % bound); };
  std::array<bdd, 64> pool;
  for (std::size_t index = 0; index < pool.size(); ++index) {
    pool[index] = bdd_ithvar(static_cast<int>(index % variables));
  }
  for (int step = 0; step < count; ++step) {
    const int op = operators[below(operators.size())];
    const bdd& f = pool[below(pool.size())];
    const bdd g = below(4) == 0 ? bdd_ithvar(below(variables)) : pool[below(pool.size())];
    pool[below(pool.size())] = bdd_apply(f, g, op);
  }
  std::printf("%d nodes in the pool\n", bdd_anodecount(pool.data(), static_cast<int>(pool.size())));
}

}  // namespace

int main(int argc, char** argv) {
  const std::string name = argc > 1 ? argv[1] : "";
  const int first = argc > 2 ? std::atoi(argv[2]) : 0;
  const int second = argc > 3 ? std::atoi(argv[3]) : 0;
  bdd_init(1000000, 100000);
  bdd_setmaxincrease(4000000);
  bdd_gbc_hook(nullptr);
  if (name == "scheduler" && argc == 3 && first > 0) {
    scheduler(first);
  } else if (name == "solitaire" && argc == 4 && first > 0 && second > 0) {
    solitaire(first, second);
  } else if (name == "network" && argc == 4 && first >= 3 && second > 0) {
    network(first, second);
  } else if (name == "counter" && argc == 3 && first > 0) {
    counter(first);
  } else if (name == "tiny" && argc == 3 && first > 0) {
    tiny(first);
  } else {
    std::fputs(
        "usage: chaindd-loops scheduler N | solitaire ROWS COLUMNS | network BITS MOST | counter "
        "BITS | tiny COUNT\n",
        stderr);
    return 2;
  }
  bdd_done();
}
