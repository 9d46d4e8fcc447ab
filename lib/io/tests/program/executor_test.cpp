#include <gtest/gtest.h>

#include <bitset>
#include <chaindd/io.hpp>
#include <chaindd/io/program.hpp>
#include <random>

namespace chaindd::io {
namespace {

constexpr unsigned table_variables = 5;
using TruthTable = std::bitset<1U << table_variables>;

struct Modelled {
  Operand operand;
  TruthTable table;
};

/// Emits seeded operations, and works out their truth tables without any diagram.
class RandomProgram {
 public:
  explicit RandomProgram(unsigned seed) : random_(seed), values_{{Operand::constant(false), {}}} {
    for (unsigned variable = 0; variable < table_variables; ++variable) {
      values_.push_back({Operand::variable(variable), {}});
      for (std::size_t row = 0; row < TruthTable().size(); ++row) {
        values_.back().table[row] = ((row >> variable) & 1U) != 0;
      }
    }
    for (int i = 0; i < 25; ++i) {
      values_.push_back(next_operation());
    }
  }

  Modelled pick() {
    const Modelled& value = values_[random_() % values_.size()];
    return random_() % 2 == 0 ? value : Modelled{!value.operand, ~value.table};
  }

  Emitter emit;

 private:
  Modelled next_operation() {
    const Modelled f = pick();
    const Modelled g = pick();
    const Modelled h = pick();
    const std::vector operands{f.operand, g.operand, h.operand};
    const unsigned index = random_() % table_variables;
    const Operand variable = Operand::variable(index);
    TruthTable lo;
    TruthTable hi;
    for (std::size_t row = 0; row < lo.size(); ++row) {
      lo[row] = f.table[row & ~(1U << index)];
      hi[row] = f.table[row | (1U << index)];
    }
    switch (random_() % 8) {
      case 0:
        return {emit.emit(Opcode::conjoin, operands), f.table & g.table & h.table};
      case 1:
        return {emit.disjoin(operands), f.table | g.table | h.table};
      case 2:
        return {emit.emit(Opcode::exclusive_or, operands), f.table ^ g.table ^ h.table};
      case 3:
        return {emit.emit(Opcode::ite, operands), (f.table & g.table) | (~f.table & h.table)};
      case 4:
        return {emit.emit(Opcode::exists, std::vector{f.operand, variable}), lo | hi};
      case 5:
        return {emit.emit(Opcode::forall, std::vector{f.operand, variable}), lo & hi};
      case 6:
        return {emit.emit(Opcode::cofactor, std::vector{f.operand, !variable}), lo};
      default:
        return {emit.conjoin({f.operand, g.operand}), f.table & g.table};
    }
  }

  std::mt19937 random_;
  std::vector<Modelled> values_;
};

TruthTable truth_table_of(const Function& f) {
  TruthTable table;
  for (std::size_t row = 0; row < table.size(); ++row) {
    Set ones;
    for (unsigned variable = 0; variable < table_variables; ++variable) {
      if (((row >> variable) & 1U) != 0) {
        ones.push_back(variable);
      }
    }
    table[row] = f.evaluate(ones);
  }
  return table;
}

TEST(Executor, AgreesWithTruthTablesWhateverTheSigns) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomProgram random(seed);
    std::vector<Modelled> outputs;
    std::vector<Operand> operands(8);
    for (Operand& operand : operands) {
      operand = outputs.emplace_back(random.pick()).operand;
    }
    const Program program = random.emit.finish(operands);
    const Manager manager(all_kinds[seed % all_kinds.size()], table_variables);
    const std::vector<Function> built =
        build({.variable_count = manager.variable_count(), .recipe = program}, manager).outputs;
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      ASSERT_EQ(truth_table_of(built[i]), outputs[i].table) << "seed " << seed << ", output " << i;
    }
  }
}

TEST(Executor, ResultsThatAreReadNegatedCostNoNot) {
  const auto operations = [](bool by_de_morgan) {
    Emitter emit;
    Operand any = Operand::variable(0);
    for (unsigned i = 1; i < 19; i += 2) {
      const Operand x = Operand::variable(i);
      const Operand y = Operand::variable(i + 1);
      any = emit.disjoin({any, by_de_morgan ? !emit.conjoin({!x, !y}) : emit.disjoin({x, y})});
    }
    const Program program = emit.finish({any});
    const Manager manager(Kind::bdd, 20);
    build({.variable_count = manager.variable_count(), .recipe = program}, manager);
    return manager.statistics().operations;
  };
  EXPECT_EQ(operations(true), operations(false));
}

TEST(Emitter, DropsUnusedValuesAndReusesRegisters) {
  Emitter emit;
  Operand sum = Operand::variable(0);
  for (unsigned i = 1; i < 100; ++i) {
    emit.conjoin({sum, Operand::variable(i)});
    sum = emit.exclusive_or({sum, Operand::variable(i)});
  }
  const Program program = emit.finish({sum});
  EXPECT_EQ(program.instructions.size(), 99U);
  EXPECT_EQ(program.register_count, 1U);
}

}  // namespace
}  // namespace chaindd::io
