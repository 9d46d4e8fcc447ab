#include "program/outputs.hpp"

#include <algorithm>
#include <chaindd/builder.hpp>
#include <chaindd/io/errors.hpp>
#include <chaindd/io/program.hpp>
#include <chaindd/io/text.hpp>
#include <utility>

#include "program/diagrams.hpp"
#include "text/name_list.hpp"

namespace chaindd::io {
namespace {

using Choice = std::vector<std::uint32_t>;

template <class Item>
std::vector<Item> chosen(const std::vector<Item>& items, const Choice& choice) {
  std::vector<Item> result;
  result.reserve(choice.size());
  for (const std::uint32_t position : choice) {
    result.push_back(items[position]);
  }
  return result;
}

/// Replays the program through an Emitter, which drops what is dead.
Program reduced_to(const Program& program, const Choice& choice) {
  Emitter emitter;
  std::vector<Operand> held(program.register_count);
  const auto values_of = [&](std::span<const Operand> operands) {
    std::vector<Operand> values(operands.begin(), operands.end());
    for (Operand& value : values) {
      if (value.type == Operand::Type::reg) {
        value = value.negated ? !held[value.index] : held[value.index];
      }
    }
    return values;
  };
  for (const Instruction& instruction : program.instructions) {
    if (instruction.opcode != Opcode::release) {
      const Operand value =
          emitter.emit(instruction.opcode, values_of(program.operands_of(instruction)));
      if (has_target(instruction.opcode)) {
        held[instruction.target] = value;
      }
    }
  }
  Program reduced = emitter.finish(values_of(chosen(program.outputs, choice)));
  reduced.stored_files = program.stored_files;
  return reduced;
}

Diagram reduced_to(const Diagram& diagram, const Choice& choice) {
  const std::vector<Node>& nodes = diagram.nodes();
  std::vector<Edge> roots = chosen(diagram.roots(), choice);
  std::vector<bool> needed(nodes.size());
  const auto need = [&](Edge edge) {
    if (!edge.is_leaf()) {
      needed[edge.index()] = true;
    }
  };
  std::ranges::for_each(roots, need);
  for (std::size_t i = nodes.size(); i-- > 0;) {
    if (needed[i]) {
      need(nodes[i].lo);
      need(nodes[i].hi);
    }
  }
  Builder builder(diagram.kind(), order_of(diagram));
  std::vector<Edge> copies(nodes.size());
  const auto copy_of = [&](Edge edge) {
    return edge.is_leaf()           ? edge
           : edge.is_complemented() ? ~copies[edge.index()]
                                    : copies[edge.index()];
  };
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (const Node& node = nodes[i]; needed[i]) {
      copies[i] = builder.chain(node.top, node.bottom, copy_of(node.lo), copy_of(node.hi));
    }
  }
  std::ranges::transform(roots, roots.begin(), copy_of);
  return builder.finish(std::move(roots));
}

}  // namespace

std::vector<std::uint32_t> output_positions(const Workload& workload,
                                            const std::vector<std::string>& lists) {
  const NameIndex outputs(workload.output_names);
  Choice choice;
  Tokens names;
  for (const std::string& list : lists) {
    std::ranges::copy(outputs.split(list), std::back_inserter(names));
  }
  for (const std::string_view name : names) {
    const auto position = outputs.find(name);
    if (!position) {
      throw InputError("--outputs: there is no output " + cited(name) +
                       (workload.output_names.size() > 32 || workload.output_names.empty()
                            ? suggestion(name, workload.output_names)
                            : suggestion_or_list(name, workload.output_names)));
    }
    choice.push_back(*position);
  }
  if (choice.empty()) {
    throw InputError("--outputs needs at least one name");
  }
  return choice;
}

void select_outputs(Workload& workload, const std::vector<std::string>& lists) {
  const Choice choice = output_positions(workload, lists);
  std::visit([&](auto& recipe) { recipe = reduced_to(recipe, choice); }, workload.recipe);
  workload.output_names = chosen(workload.output_names, choice);
  workload.latch_resets.clear();
}

}  // namespace chaindd::io
