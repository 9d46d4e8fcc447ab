#include <bit>
#include <random>

#include "../formats/truth.hpp"
#include "order/choose_order.hpp"

namespace chaindd::io::test {
namespace {

constexpr std::size_t circuit_inputs = 6;

/// A circuit as text, with each signal's truth table worked out gate by gate.
struct RandomCircuit {
  std::string text;
  std::vector<std::uint64_t> tables;

  explicit RandomCircuit(std::mt19937& random) : tables(circuit_inputs) {
    for (std::size_t i = 0; i < circuit_inputs; ++i) {
      text += "INPUT(" + std::to_string(i) + ")\n";
      for (unsigned row = 0; row < 64; ++row) {
        tables[i] |= std::uint64_t{(row >> i) % 2} << row;
      }
    }
    while (tables.size() < 40) {
      add_gate(random);
    }
  }

  void add_gate(std::mt19937& random) {
    const Strings types{"AND", "NAND", "OR", "NOR", "XOR", "XNOR", "LUT 0x"};
    const std::size_t type = random() % 2 == 0 ? 1 : random() % types.size();
    const unsigned lookup = random() % 100;
    const std::size_t width = type == 6 ? 3 : 1 + random() % 3;
    std::vector<std::uint64_t> fanins;
    text += std::to_string(tables.size()) + " = " + types[type] +
            (type == 6 ? std::to_string(lookup) : "") + "(";
    while (fanins.size() < width) {
      // Mostly near signals, so that paths meet again.
      const std::size_t fanin =
          tables.size() - 1 - random() % (random() % 3 == 0 ? tables.size() : 4);
      text += std::to_string(fanin) + ",";
      fanins.push_back(tables[fanin]);
    }
    text += ")\n";
    tables.push_back(0);
    for (unsigned row = 0; row < 64; ++row) {
      unsigned pattern = 0;
      for (std::size_t i = 0; i < width; ++i) {
        pattern |= (fanins[i] >> row) % 2 << i;
      }
      const std::array<bool, 4> values{pattern + 1 == 1U << width, pattern != 0,
                                       std::popcount(pattern) % 2 == 1,
                                       ((lookup / 10 * 16 + lookup % 10) >> pattern) % 2 == 1};
      tables.back() |= std::uint64_t{values[type / 2] != (type % 2 == 1)} << row;
    }
  }
};

TEST(Compile, KeepsTheFunctionsOfRandomCircuits) {
  std::mt19937 random(85);
  for (std::size_t round = 0; round < 300; ++round) {
    RandomCircuit circuit(random);
    std::string expected;
    for (std::size_t signal = round % 7; signal < circuit.tables.size(); signal += 1 + round % 9) {
      circuit.text += "OUTPUT(" + std::to_string(signal) + ")\n";
      expected += expected.empty() ? "" : " ";
      for (unsigned row = 0; row < 64; ++row) {
        expected += "01"[(circuit.tables[signal] >> row) % 2];
      }
    }
    ASSERT_EQ(truth_of(parsed("bench", circuit.text), all_kinds[round % 6]), expected)
        << circuit.text;
  }
}

TEST(Compile, MakesOneOperationOfFourNandsAndNoneOfDeadGates) {
  const Workload workload =
      parsed("bench",
             "INPUT(a)\nINPUT(b)\nOUTPUT(f)\nn = NAND(a, b)\ndead = OR(a, b)\n"
             "p = NAND(a, n)\nq = NAND(n, b)\nf = NAND(p, q)");
  const auto& instructions = std::get<Program>(workload.recipe).instructions;
  ASSERT_EQ(instructions.size(), 1U);
  EXPECT_EQ(instructions.front().opcode, Opcode::exclusive_or);
}

TEST(Compile, KeepsOneResultOfALongChainAlive) {
  std::string text = "INPUT(0)\nINPUT(a)\nINPUT(b)\nOUTPUT(100000)\n";
  for (int gate = 100000; gate > 0; --gate) {
    text += std::to_string(gate) + (gate % 2 == 0 ? " = NAND(a, " : " = XOR(b, ") +
            std::to_string(gate - 1) + ")\n";
  }
  const Workload workload = parsed("bench", text);
  EXPECT_EQ(std::get<Program>(workload.recipe).register_count, 1U);
  EXPECT_EQ(truth_of(workload), "11011101");
}

TEST(FaninOrder, TakesTheDeepestLogicFirstAndUnusedInputsLast) {
  const std::string text =
      "INPUT(unused)\nINPUT(a)\nINPUT(b)\nINPUT(c)\nINPUT(d)\nOUTPUT(a)\nOUTPUT(f)\n"
      "f = AND(b, g)\ng = OR(d, c)";
  EXPECT_EQ(parsed("bench", text).order, (std::vector<Variable>{4, 3, 2, 1, 0}));
  EXPECT_EQ(order_of(parsed(text, {.format = Format::bench, .order = Order::file})),
            (std::vector<Variable>{0, 1, 2, 3, 4}));
}

}  // namespace
}  // namespace chaindd::io::test
