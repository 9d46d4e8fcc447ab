#include <bdd.h>

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "measure.hpp"
#include "program/plan.hpp"
#include "program/signed_function.hpp"

namespace chaindd::bench {
namespace {

using harness::Opcode;
using harness::Operand;

/// BuDDy's handle with the operators of a Function.
struct Handle {
  Handle() = default;
  Handle(const bdd& value) : root(value), is_set(true) {}

  [[nodiscard]] bool has_value() const { return is_set; }
  [[nodiscard]] bool is_zero() const { return root.id() == 0; }

  bdd root;
  bool is_set = false;
};

Handle operator~(const Handle& f) { return {!f.root}; }
Handle operator&(const Handle& f, const Handle& g) { return {f.root & g.root}; }
Handle operator|(const Handle& f, const Handle& g) { return {f.root | g.root}; }
Handle operator^(const Handle& f, const Handle& g) { return {f.root ^ g.root}; }

// BuDDy's own difference has no early terminal cases, but its if-then-else has.
Handle operator-(const Handle& f, const Handle& g) { return {bdd_ite(g.root, bddfalse, f.root)}; }

Handle ite(const Handle& f, const Handle& g, const Handle& h) {
  return {bdd_ite(f.root, g.root, h.root)};
}

void start_buddy(BuddySizes sizes, std::size_t variables) {
  constexpr int always_double = 1 << 28;
  bdd_init(sizes.nodes, sizes.cache);
  bdd_gbc_hook(nullptr);
  bdd_setmaxincrease(always_double);
  bdd_setvarnum(static_cast<int>(variables));
}

Measurement with_size(Measurement measurement, const std::vector<bdd>& outputs) {
  const auto has_leaf = [&](int leaf) {
    return std::ranges::any_of(outputs, [&](const bdd& f) { return f.id() != 1 - leaf; }) ? 1 : 0;
  };
  measurement.nodes =
      bdd_anodecount(outputs.data(), static_cast<int>(outputs.size())) + has_leaf(0) + has_leaf(1);
  return measurement;
}

/// Follows the plan and the sign rules of the harness's executor, so it makes the same calls.
class Replay {
 public:
  using Value = harness::Signed<Handle>;

  explicit Replay(const harness::Workload& workload)
      : program_(std::get<harness::Program>(workload.recipe)),
        plan_(harness::make_plan(program_, workload.variable_count)),
        slots_(program_.register_count + workload.variable_count),
        level_of_(workload.variable_count) {
    for (std::size_t level = 0; level < level_of_.size(); ++level) {
      level_of_[workload.order.empty() ? level : workload.order[level]] = static_cast<int>(level);
    }
  }

  std::vector<bdd> run() {
    using Keep = harness::Plan::Keep;
    for (std::size_t index = 0; index < program_.instructions.size(); ++index) {
      const harness::Instruction& instruction = program_.instructions[index];
      if (instruction.opcode == Opcode::release) {
        continue;
      }
      Value result = compute(instruction);
      const Keep keep = plan_.results[index];
      if (keep == Keep::plain || keep == Keep::negated) {
        result.store_as(keep == Keep::negated);
      }
      if (keep != Keep::not_at_all) {
        slots_[instruction.target] = std::move(result);
      }
    }
    std::vector<bdd> outputs;
    for (const Operand output : program_.outputs) {
      const Value value = value_of(output);
      const bdd& stored = value.stored.root;
      outputs.push_back(value.negated ? !stored : stored);
    }
    slots_.clear();
    return outputs;
  }

 private:
  Value value_of(Operand operand) {
    if (operand.type == Operand::Type::zero) {
      return {{}, operand.negated};
    }
    Value& slot = slots_[slot_of(program_, operand)];
    if (operand.type == Operand::Type::variable && slot.is_constant()) {
      slot.stored = {bdd_ithvar(level_of_[operand.index])};
    }
    return {slot.stored, slot.negated != operand.negated};
  }

  Value read(std::size_t position) {
    Value value = value_of(program_.operands[position]);
    if (plan_.last_reads[position]) {
      slots_[slot_of(program_, program_.operands[position])] = {};
    }
    return value;
  }

  Value compute(const harness::Instruction& instruction) {
    const std::size_t first = instruction.first_operand;
    if (instruction.opcode == Opcode::ite) {
      Value f = read(first);
      Value g = read(first + 1);
      return ite(std::move(f), std::move(g), read(first + 2));
    }
    Value result{{}, instruction.opcode == Opcode::conjoin};
    for (std::size_t position = first; position < first + instruction.operand_count; ++position) {
      if (instruction.opcode == Opcode::conjoin) {
        result = std::move(result) & read(position);
      } else if (instruction.opcode == Opcode::disjoin) {
        result = std::move(result) | read(position);
      } else if (instruction.opcode == Opcode::exclusive_or) {
        result = std::move(result) ^ read(position);
      } else {
        throw std::runtime_error("the replay knows only and, or, xor and if-then-else");
      }
    }
    return result;
  }

  const harness::Program& program_;
  harness::Plan plan_;
  std::vector<Value> slots_;
  std::vector<int> level_of_;
};

struct BuddyPackage {
  explicit BuddyPackage(int bits) {
    for (int bit = bits; bit-- > 0;) {
      present &= bdd_ithvar(2 * bit);
      bdd_setpair(next_to_present, 2 * bit + 1, 2 * bit);
    }
  }

  static Handle constant(bool value) { return {value ? bddtrue : bddfalse}; }
  static Handle variable(unsigned index) { return {bdd_ithvar(static_cast<int>(index))}; }
  [[nodiscard]] Handle image(const Handle& states, const Handle& relation) const {
    return {
        bdd_replace(bdd_appex(states.root, relation.root, bddop_and, present), next_to_present)};
  }

  bdd present = bddtrue;
  bddPair* next_to_present = bdd_newpair();
};

}  // namespace

Measurement run_buddy(const Case& of, BuddySizes sizes) {
  if (const std::optional<Model> model = model_of(of)) {
    const Stopwatch stopwatch;
    start_buddy(sizes, 2 * model->start.size());
    const Handle reached =
        reachable_states(BuddyPackage(static_cast<int>(model->start.size())), *model);
    return with_size(reading_of(stopwatch), {reached.root});
  }
  const harness::Workload workload = workload_of(of);
  const Stopwatch stopwatch;
  start_buddy(sizes, workload.variable_count);
  if (of.reorder != harness::Reorder::none) {
    bdd_varblockall();
  }
  if (of.reorder == harness::Reorder::automatic) {
    bdd_autoreorder(BDD_REORDER_SIFT);
  }
  const std::vector<bdd> outputs = Replay(workload).run();
  if (of.reorder != harness::Reorder::none) {
    bdd_reorder(BDD_REORDER_SIFT);
  }
  return with_size(reading_of(stopwatch), outputs);
}

}  // namespace chaindd::bench
