#include <fmt/format.h>

#include <map>
#include <random>
#include <sstream>

#include "../formats/truth.hpp"

namespace chaindd::io::test {
namespace {

/// A seeded AIGER circuit with two bad states, and a simulator for it.
struct RandomMachine {
  static constexpr unsigned inputs = 2;
  static constexpr unsigned latches = 6;
  static constexpr unsigned ands = 14;

  std::vector<std::pair<unsigned, unsigned>> gates;
  std::vector<unsigned> next;
  std::vector<unsigned> resets;  // 2 for unknown
  std::vector<unsigned> bad;
  unsigned constraint = 1;

  explicit RandomMachine(unsigned seed) {
    std::mt19937 random(seed);
    const auto literal = [&] { return random() % (2 * (1 + inputs + latches + gates.size())); };
    while (gates.size() < ands) {
      gates.emplace_back(literal(), literal());
    }
    while (next.size() < latches) {
      next.push_back(literal());
      resets.push_back(random() % 5 / 2);
    }
    bad = {static_cast<unsigned>(literal()), 2 * (inputs + latches + ands)};
    constraint = seed % 2 == 0 ? 1 : literal() | 1U;
  }

  [[nodiscard]] std::string text() const {
    std::string lines =
        fmt::format("aag {} 2 {} 0 {} 2 1\n2\n4\n", inputs + latches + ands, latches, ands);
    unsigned self = 2 * inputs;
    for (unsigned i = 0; i < latches; ++i) {
      self += 2;
      lines += fmt::format("{} {} {}\n", self, next[i], resets[i] == 2 ? self : resets[i]);
    }
    lines += fmt::format("{}\n{}\n{}\n", bad[0], bad[1], constraint);
    for (const auto& [left, right] : gates) {
      lines += fmt::format("{} {} {}\n", self += 2, left, right);
    }
    return lines;
  }

  [[nodiscard]] bool value(unsigned literal, unsigned state, unsigned input) const {
    unsigned values = (state << inputs | input) << 1U;
    const auto of = [&](unsigned l) { return ((values >> l / 2) ^ l) & 1U; };
    for (unsigned i = 0; i < ands; ++i) {
      values |= (of(gates[i].first) & of(gates[i].second)) << (1 + inputs + latches + i);
    }
    return of(literal) == 1;
  }

  [[nodiscard]] unsigned successor(unsigned state, unsigned input) const {
    unsigned result = 0;
    for (unsigned i = 0; i < latches; ++i) {
      result |= value(next[i], state, input) ? 1U << i : 0;
    }
    return result;
  }

  [[nodiscard]] bool is_reset(unsigned state) const {
    for (unsigned i = 0; i < latches; ++i) {
      if (resets[i] != 2 && resets[i] != (state >> i) % 2) {
        return false;
      }
    }
    return true;
  }
};

struct Explored {
  std::map<unsigned, std::size_t> depths;
  std::size_t depth = 0;
  std::array<std::optional<std::size_t>, 2> bad_depths;
};

Explored state_by_state(const RandomMachine& machine) {
  Explored explored;
  std::vector<std::pair<unsigned, std::size_t>> queue;
  for (unsigned state = 0; state < 1U << RandomMachine::latches; ++state) {
    if (machine.is_reset(state)) {
      queue.emplace_back(state, 0);
    }
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto [state, depth] = queue[i];
    const bool is_new = !explored.depths.contains(state);
    for (unsigned input = 0; is_new && input < 4; ++input) {
      if (machine.value(machine.constraint, state, input)) {
        explored.depths[state] = explored.depth = depth;
        queue.emplace_back(machine.successor(state, input), depth + 1);
        for (const int which : {0, 1}) {
          if (!explored.bad_depths[which] && machine.value(machine.bad[which], state, input)) {
            explored.bad_depths[which] = depth;
          }
        }
      }
    }
  }
  return explored;
}

void replay(const RandomMachine& machine, const BadState& bad, unsigned literal) {
  const auto number = [](const std::string& bits) {
    return static_cast<unsigned>(std::stoul(std::string(bits.rbegin(), bits.rend()), nullptr, 2));
  };
  ASSERT_EQ(bad.inputs.size() - 1, bad.depth);
  unsigned state = number(bad.initial_state);
  EXPECT_TRUE(machine.is_reset(state));
  for (const std::string& inputs : bad.inputs) {
    EXPECT_TRUE(machine.value(machine.constraint, state, number(inputs)));
    EXPECT_EQ(machine.value(literal, state, number(inputs)), &inputs == &bad.inputs.back());
    state = machine.successor(state, number(inputs));
  }
}

TEST(Reach, AgreesWithASearchStateByState) {
  for (unsigned seed = 0; seed < 240; ++seed) {
    SCOPED_TRACE(seed);
    const RandomMachine machine(seed);
    const Explored expected = state_by_state(machine);
    std::istringstream in(machine.text());
    const Reachability found =
        reach(in, all_kinds[seed / 2 % all_kinds.size()],
              {.format = Format::aiger,
               .order = seed % 7 == 0 ? Order::fanin : Order::automatic,
               .reorder = seed % 5 == 0 ? Reorder::automatic : Reorder::none},
              {.traces = true});
    EXPECT_EQ(found.end, Reachability::End::complete);
    EXPECT_EQ(found.count, expected.depths.size());
    EXPECT_EQ(found.depth, expected.depth);
    std::string table(1U << RandomMachine::latches, '0');
    for (const auto& entry : expected.depths) {
      table[entry.first] = '1';
    }
    EXPECT_EQ(truth_of({.variable_count = RandomMachine::latches, .recipe = Diagram(found.states)}),
              table);
    for (const int which : {0, 1}) {
      EXPECT_EQ(found.bad[which].depth, expected.bad_depths[which]);
      if (found.bad[which].depth) {
        replay(machine, found.bad[which], machine.bad[which]);
      }
    }
  }
}

/// Each latch copies an input, or with `shifts` the latch before it, and is a bad state.
std::uint64_t steps_to_trace(int latches, bool shifts) {
  std::string text;
  std::string outputs;
  for (int i = 0; i < latches; ++i) {
    text += shifts && i > 0 ? fmt::format("q{} = DFF(q{})\n", i, i - 1)
                            : fmt::format("INPUT(a{0})\nq{0} = DFF(a{0})\n", i);
    text += fmt::format("OUTPUT(q{})\n", i);
    outputs += fmt::format("q{},", i);
  }
  std::istringstream in(text);
  const Reachability found =
      reach(in, Kind::bdd_ce, {.format = Format::bench, .outputs = {outputs}},
            {.traces = true, .until_bad = true});
  EXPECT_EQ(found.end, Reachability::End::all_bad_found);
  EXPECT_EQ(found.bad.back().inputs.size(), shifts ? latches + 1 : 2);
  return found.statistics.operations;
}

TEST(Reach, TracesTakeStepsInProportionToTheWitness) {
  // Twice the latches make the witness four times as long.
  EXPECT_LT(steps_to_trace(200, false), 5 * steps_to_trace(100, false));
  EXPECT_LT(steps_to_trace(100, true), 6 * steps_to_trace(50, true));
}

TEST(Reach, GivesWhatItFoundBeforeALimit) {
  std::string counter = "OUTPUT(c40)\nc0 = vdd\n";
  for (int i = 0; i < 40; ++i) {
    counter +=
        fmt::format("q{0} = DFF(d{0})\nd{0} = XOR(q{0}, c{0})\nc{1} = AND(q{0}, c{0})\n", i, i + 1);
  }
  std::istringstream in(counter);
  std::size_t steps = 0;
  const auto on_step = [&](const Reachability& so_far) {
    EXPECT_EQ(so_far.depth, steps);
    if (++steps == 10) {
      throw TimeLimitError("as if from the manager");
    }
  };
  const Reachability found = reach(in, Kind::czdd, {.format = Format::bench, .outputs = {"c40"}},
                                   {.traces = true, .on_step = on_step});
  EXPECT_EQ(found.end, Reachability::End::timeout);
  EXPECT_EQ(found.count, 10);
  EXPECT_EQ(found.states.count(), 10);
  EXPECT_EQ(witness_text(found), "2\nb0\n.\n");
}

}  // namespace
}  // namespace chaindd::io::test
