#include "formats/script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "program/diagrams.hpp"
#include "text/limits.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

struct ScriptCommand {
  std::string_view name;
  Opcode opcode;
  std::size_t fewest;
  bool takes_more;
  std::string_view usage;
};

constexpr auto script_commands = std::to_array<ScriptCommand>({
    {"and", Opcode::conjoin, 1, true, "d f ..."},
    {"or", Opcode::disjoin, 1, true, "d f ..."},
    {"delete", Opcode::release, 0, true, "f ..."},
    {"xor", Opcode::exclusive_or, 1, true, "d f ..."},
    {"not", Opcode::conjoin, 2, false, "d f"},
    {"ite", Opcode::ite, 4, false, "d f g h"},
    {"cofactor", Opcode::cofactor, 2, true, "d f literal ..."},
    {"equant", Opcode::exists, 2, true, "d f variable ..."},
    {"uquant", Opcode::forall, 2, true, "d f variable ..."},
    {"shift", Opcode::rename, 2, true, "d f new old ..."},
    {"relprod", Opcode::and_exists, 3, true, "d f g variable ..."},
    {"compose", Opcode::compose, 2, true, "d f variable g ..."},
    {"constrain", Opcode::constrain, 3, false, "d f care"},
    {"simplify", Opcode::simplify, 3, false, "d f care"},
    {"careorder", Opcode::care_order, 0, true, "variable ..."},
    {"conjunct", Opcode::conjoin, 1, true, "d f ..."},
    {"softand", Opcode::conjoin, 3, false, "d f g"},
    {"restrict", Opcode::simplify, 3, false, "d f care"},
    {"store", Opcode::store, 2, false, "f FILE"},
    {"zconvert", Opcode::conjoin, 2, false, "d f"},
    {"aconvert", Opcode::conjoin, 2, false, "d f"},
    {"info", Opcode::report_size, 0, true, "f ..."},
    {"count", Opcode::report_count, 0, true, "f ..."},
    {"satisfy", Opcode::report_solution, 0, true, "f ..."},
    {"equal", Opcode::report_equal, 2, false, "f g"},
});

const ScriptCommand& script_command(std::string_view name, std::size_t count, const Lines& lines) {
  const auto* const command = std::ranges::find(script_commands, name, &ScriptCommand::name);
  if (command == script_commands.end()) {
    lines.fail(fmt::format("unknown command {}", cited(name)));
  }
  const bool takes_pairs = command->opcode == Opcode::rename || command->opcode == Opcode::compose;
  if (count < command->fewest || (count > command->fewest && !command->takes_more) ||
      (takes_pairs && count % 2 != 0)) {
    lines.fail(fmt::format("expected '{} {}', not {}", name, command->usage, cited(lines.line())));
  }
  return *command;
}

void check_new_name(std::string_view name, const Lines& lines) {
  if (name.starts_with('!')) {
    lines.fail(fmt::format("the name {} starts with '!', which negates", cited(name)));
  }
}

/// What `store` writes also stays at hand, under a name that no script can spell.
std::string stored_name(std::string_view file) {
  return " " + std::filesystem::path(file).lexically_normal().native();
}

}  // namespace

std::string_view command_of(Opcode opcode) {
  opcode = opcode == Opcode::peak                   ? Opcode::report_size
           : opcode == Opcode::report_support_count ? Opcode::report_count
                                                    : opcode;
  const auto* const command = std::ranges::find(script_commands, opcode, &ScriptCommand::opcode);
  return command == script_commands.end() ? "" : command->name;
}

void Script::add(std::string_view command, Words arguments, const Lines& lines) {
  if (command == "var") {
    lines.check_limit(variable_names_.size() + arguments.size(), limits::variables, "variables");
    for (const std::string_view name : arguments) {
      check_new_name(name, lines);
      bind(name, Operand::variable(static_cast<std::uint32_t>(variable_names_.size())));
      variable_names_.emplace_back(name);
    }
    return;
  }
  const Opcode opcode = script_command(command, arguments.size(), lines).opcode;
  const Words sources =
      opcode == Opcode::store ? arguments.first(1) : arguments.subspan(has_target(opcode) ? 1 : 0);
  read_operands(sources, lines);
  if (has_target(opcode)) {
    check_new_name(arguments.front(), lines);
    check_operands(opcode, sources, lines);
    if (opcode == Opcode::constrain || opcode == Opcode::simplify) {
      settle_care_order(lines);
    }
    if (command == "not") {
      operands_.front() = !operands_.front();
    }
    assign(opcode, arguments.front());
  } else if (opcode == Opcode::release) {
    for (const std::string_view name : arguments) {
      if (const auto binding = bindings_.find(name); binding != bindings_.end()) {
        free_register(binding->second);
        bindings_.erase(binding);
      }
    }
  } else if (opcode == Opcode::report_size) {
    add_info(arguments);
  } else if (opcode == Opcode::care_order) {
    add_care_order(arguments, lines);
  } else if (opcode == Opcode::store) {
    assign(Opcode::conjoin, stored_name(arguments.back()));
  } else if (opcode == Opcode::report_count && !counts_all_variables_) {
    program_.append(Opcode::report_support_count, 0, operands_);
  } else {
    program_.append(opcode, 0, operands_);
  }
}

void Script::write_stored(std::string_view file) {
  program_.append(Opcode::store, 0, {&bindings_.at(stored_name(file)), 1});
  program_.stored_files.emplace_back(file);
}

void Script::load(std::string_view name, std::string_view file,
                  const std::function<Program()>& read_file, const Lines& lines) {
  check_new_name(name, lines);
  if (const auto stored = bindings_.find(stored_name(file)); stored != bindings_.end()) {
    operands_ = {stored->second};
    return assign(Opcode::conjoin, name);
  }
  Program data = read_file();
  lines.check_limit(program_.operands.size() + data.operands.size(), limits::wires, "operands");
  const std::uint32_t first = program_.register_count;
  program_.register_count += data.register_count;
  for (std::vector<Operand>* operands : {&data.operands, &data.outputs}) {
    for (Operand& operand : *operands) {
      operand.index += operand.type == Operand::Type::reg ? first : 0;
    }
  }
  for (const Instruction& instruction : data.instructions) {
    program_.append(instruction.opcode, first + instruction.target, data.operands_of(instruction));
  }
  operands_ = data.outputs;
  assign(Opcode::conjoin, name);
}

void Script::set_order(std::size_t first, std::string_view numbers, const Lines& lines) {
  order_ = {first, {}, lines};
  is_care_order_settled_ = false;
  for (const std::string_view word : tokens_of(numbers)) {
    order_->numbers.push_back(lines.natural(word, "a variable", limits::variables));
  }
}

std::vector<Variable> Script::listed_order() const {
  if (!order_) {
    return {};
  }
  std::vector<Variable> order = completed_order({}, order_->first);
  std::vector<bool> is_listed(order_->numbers.size());
  for (const Variable number : order_->numbers) {
    if (number >= is_listed.size() || is_listed[number] ||
        order_->first + number >= variable_count()) {
      order_->place.fail("the order must list each variable once");
    }
    is_listed[number] = true;
    order.push_back(order_->first + number);
  }
  return order;
}

void Script::settle_care_order(const Lines& lines) {
  if (!std::exchange(is_care_order_settled_, true)) {
    std::vector<Operand> variables;
    std::ranges::transform(listed_order(), std::back_inserter(variables), Operand::variable);
    lines.check_limit(program_.operands.size() + variables.size(), limits::wires, "operands");
    program_.append(Opcode::care_order, 0, variables);
  }
}

void Script::add_care_order(Words names, const Lines& lines) {
  std::unordered_set<Variable> seen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const Operand operand = operands_[i];
        operand != Operand::variable(operand.index) || !seen.insert(operand.index).second) {
      lines.fail(fmt::format("{} is not a variable, or is repeated", cited(names[i])));
    }
  }
  program_.append(Opcode::care_order, 0, operands_);
  is_care_order_settled_ = true;
}

Workload Script::finish() && {
  hold_outputs();
  Workload workload;
  if (order_) {
    workload.order = completed_order(listed_order(), variable_count());
  }
  workload.variable_count = variable_names_.size();
  workload.variable_names = DistinctNames().claim_all(std::move(variable_names_));
  workload.output_names = std::move(output_names_);
  workload.recipe = std::move(program_);
  return workload;
}

Operand Script::operand_named(std::string_view word, const Lines& lines) const {
  const std::size_t marks = std::min(word.find_first_not_of('!'), word.size());
  const std::string_view name = word.substr(marks);
  Operand operand;
  if (const auto binding = bindings_.find(name); binding != bindings_.end()) {
    operand = binding->second;
  } else if (is_keyword(name, "zero") || is_keyword(name, "one")) {
    operand = Operand::constant(is_keyword(name, "one"));
  } else {
    lines.fail(fmt::format("{} is not defined, or was deleted", cited(name)));
  }
  return marks % 2 == 0 ? operand : !operand;
}

void Script::read_operands(Words words, const Lines& lines) {
  lines.check_limit(program_.operands.size() + words.size(), limits::wires, "operands");
  operands_.clear();
  for (const std::string_view word : words) {
    operands_.push_back(operand_named(word, lines));
  }
}

void Script::check_operands(Opcode opcode, Words words, const Lines& lines) const {
  if (opcode <= Opcode::ite || opcode >= Opcode::constrain) {
    return;
  }
  std::unordered_map<std::uint32_t, Operand> images;
  const std::size_t step = opcode == Opcode::compose ? 2 : 1;
  for (std::size_t i = opcode == Opcode::and_exists ? 2 : 1; i < operands_.size(); i += step) {
    const Operand operand = operands_[i];
    if (operand.type != Operand::Type::variable ||
        (operand.negated && opcode != Opcode::cofactor)) {
      lines.fail(fmt::format("{} is not a {}", cited(words[i]),
                             opcode == Opcode::cofactor ? "literal" : "variable"));
    }
    if (opcode == Opcode::cofactor || opcode == Opcode::compose ||
        (opcode == Opcode::rename && i % 2 == 0)) {
      const Operand image = opcode == Opcode::cofactor  ? operand
                            : opcode == Opcode::compose ? operands_[i + 1]
                                                        : operands_[i - 1];
      if (images.try_emplace(operand.index, image).first->second != image) {
        lines.fail(fmt::format("{} is given two different values", cited(words[i])));
      }
    }
  }
}

void Script::assign(Opcode opcode, std::string_view name) {
  if (operands_.empty()) {
    operands_.push_back(Operand::constant(opcode == Opcode::conjoin));
  }
  // A copy of a literal stays one, so that it can be quantified.
  if (operands_.size() == 1 && operands_.front().type != Operand::Type::reg) {
    return bind(name, operands_.front());
  }
  auto binding = bindings_.find(name);
  if (binding == bindings_.end()) {
    binding = bindings_.emplace(name, Operand()).first;
  }
  if (binding->second.type != Operand::Type::reg) {
    if (vacant_.empty()) {
      vacant_.push_back(program_.register_count++);
    }
    binding->second = Operand::reg(vacant_.back());
    vacant_.pop_back();
  }
  program_.append(opcode, binding->second.index, operands_);
}

void Script::bind(std::string_view name, Operand value) {
  free_register(std::exchange(bindings_[std::string(name)], value));
}

void Script::free_register(Operand value) {
  if (value.type == Operand::Type::reg) {
    program_.append(Opcode::release, 0, {&value, 1});
    vacant_.push_back(value.index);
  }
}

void Script::add_info(Words names) {
  if (info_) {
    program_.append(*info_, 0, operands_);
  }
  after_last_info_ = program_.instructions.size();
  output_names_.assign(names.begin(), names.end());
  program_.outputs = operands_;
}

/// The last `info` reports nothing. It becomes copies that no later command can delete or assign.
void Script::hold_outputs() {
  auto& instructions = program_.instructions;
  const auto old_end = std::ssize(instructions);
  for (Operand& output : program_.outputs) {
    if (output.type == Operand::Type::reg) {
      program_.append(Opcode::conjoin, program_.register_count, {&output, 1});
      output = Operand::reg(program_.register_count++);
    }
  }
  const auto copies = instructions.begin() + after_last_info_;
  std::rotate(copies, instructions.begin() + old_end, instructions.end());
  if (info_ == Opcode::report_size && after_last_info_ != 0) {
    instructions.erase(copies - 1);
  }
}

}  // namespace chaindd::io
