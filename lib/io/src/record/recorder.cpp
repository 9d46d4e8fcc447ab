#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chaindd/detail/observer.hpp>
#include <chaindd/io/recorder.hpp>

#include "formats/script.hpp"
#include "program/diagrams.hpp"
#include "record/recording_file.hpp"
#include "text/recording_marks.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Functions are "$" and their slot, and the nodes of data "$n" and a register.
constexpr std::string_view function_prefix = "$";
constexpr std::string_view node_prefix = "$n";

bool can_name_a_variable(std::string_view name) {
  return !is_keyword(name, "zero") && !is_keyword(name, "one") && name.find_first_of("!#$") != 0 &&
         std::ranges::all_of(name, [](char c) { return c > ' ' && c <= '~'; });
}

Operand operand_of(Literal literal) {
  return {literal.variable, Operand::Type::variable, !literal.value};
}

}  // namespace

class Recorder::Writer : public detail::Observer {
  using Type = detail::Call::Type;

 public:
  Writer(const Manager& manager, const std::filesystem::path& path, bool is_shared)
      : manager_(manager),
        path_(is_shared ? absolute(path) : path),
        file_(is_shared ? RecordingFile::one_of(path_) : std::make_unique<RecordingFile>(path)),
        follows_forks_(is_shared && is_regular_file(symlink_status(path))) {
    detail::set_observer(manager_, this);
    file_->write(recording::first_line);
  }
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() override { detail::set_observer(manager_, nullptr); }

  void close() {
    write_info();
    for (Variable variable = 0; variable < names_.size(); ++variable) {
      if (const std::string name = manager_.name(variable); name != names_[variable].original) {
        text_ += OriginalNames::comment(names_[variable].written, name);
      }
    }
    text_ += recording::last_line;
    flush();
    file_->close();
  }

  void computed(const detail::Call& call, std::span<const Function> operands,
                const Function& result) override {
    if (file_->is_inherited() && follows_forks_) {
      start_afresh();
    }
    if (call.type == Type::constrain || call.type == Type::simplify) {
      write_order();  // Their results depend on it.
    }
    if (call.type == Type::other) {
      operand_for(result);
    } else if (call.type == Type::cube && call.literals.size() == 1) {
      slot_at(detail::slot_of(result)).value = operand_of(call.literals.front());
    } else {
      const Opcode opcode = translate(call, operands);
      assign(detail::slot_of(result), opcode, operands_);
      write_info_if_due();
    }
  }

  void released(std::uint32_t slot) noexcept override {
    if (slot < slots_.size()) {
      slots_[slot].value.reset();
      retire(slot);
    }
  }

  void set_in_use(std::uint32_t slot, bool is_in_use) {
    if (slot_at(slot).value == Operand::reg(slot) && is_in_use) {
      slots_[slot].is_in_use = slots_[slot].is_listed = true;
    } else {
      retire(slot);
    }
  }

  // In a script every function is free in later variables, so each must now exclude them.
  void added_absent(Variable first) override {
    for (std::uint32_t slot = 0; slot < slots_.size(); ++slot) {
      if (const Slot before = slots_[slot]; before.value) {
        operands_ = {*before.value};
        for (Variable variable = first; variable < manager_.variable_count(); ++variable) {
          operands_.push_back(!Operand::variable(variable));
        }
        assign(slot, Opcode::conjoin, operands_);
        set_in_use(slot, before.is_in_use);
      }
    }
  }

 private:
  struct Slot {
    std::optional<Operand> value;  // Its own register, a literal or a constant.
    bool is_bound = false;         // The script has a function of its name.
    bool is_in_use = false;
    bool is_listed = false;  // It has been in use since the last operation.
    bool is_retiring = false;
  };

  struct Name {
    std::string written;
    std::string original;  // When it was declared.
  };

  /// What the parent process computed counts as from before the recording.
  void start_afresh() {
    file_ = RecordingFile::one_of(path_);
    file_->write(recording::first_line);
    text_.clear();
    names_.clear();
    distinct_ = {};
    slots_.clear();
    retiring_.clear();
    next_info_ = 0;
    order_.clear();
    order_changes_.reset();
  }

  Slot& slot_at(std::uint32_t slot) {
    if (slot >= slots_.size()) {
      retiring_.reserve(2 * slot + 1);  // So that retire() cannot fail.
      slots_.resize(2 * slot + 1);
    }
    return slots_[slot];
  }

  /// It takes effect with the next operation, so a program's final clean-up leaves the outputs.
  void retire(std::uint32_t slot) noexcept {
    slots_[slot].is_in_use = false;
    if (slots_[slot].is_bound && !std::exchange(slots_[slot].is_retiring, true)) {
      retiring_.push_back(slot);
    }
  }

  /// Fills operands_.
  Opcode translate(const detail::Call& call, std::span<const Function> functions) {
    operands_.clear();
    for (const Function& f : functions) {
      operands_.push_back(operand_for(f));
    }
    std::ranges::transform(call.literals, std::back_inserter(operands_), operand_of);
    switch (call.type) {
      case Type::negate:
      case Type::difference:
        operands_.back() = !operands_.back();
        return Opcode::conjoin;
      case Type::disjoin:
        return Opcode::disjoin;
      case Type::exclusive_or:
        return Opcode::exclusive_or;
      case Type::ite:
        return Opcode::ite;
      case Type::restrict:
        return Opcode::cofactor;
      case Type::constrain:
        return Opcode::constrain;
      case Type::simplify:
        return Opcode::simplify;
      case Type::exists:
      case Type::forall: {
        const bool is_product = operands_[0] != operands_[1];
        operands_.resize(is_product ? 2 : 1);
        std::ranges::transform(*call.variables, std::back_inserter(operands_), Operand::variable);
        return is_product                  ? Opcode::and_exists
               : call.type == Type::exists ? Opcode::exists
                                           : Opcode::forall;
      }
      case Type::rename:
        for (const auto& [old, replacement] : *call.renaming) {
          operands_.insert(operands_.end(),
                           {Operand::variable(replacement), Operand::variable(old)});
        }
        return Opcode::rename;
      case Type::compose:
        for (const auto& [variable, replacement] : *call.replacements) {
          operands_.insert(operands_.end(),
                           {Operand::variable(variable), operand_for(replacement)});
        }
        return Opcode::compose;
      default:
        return Opcode::conjoin;
    }
  }

  /// A function that the script does not have is first written as data.
  Operand operand_for(const Function& f) {
    const std::uint32_t slot = detail::slot_of(f);
    if (slot_at(slot).value) {
      return *slots_[slot].value;
    }
    if (f.is_zero() || f.is_one()) {
      return slots_[slot].value.emplace(Operand::constant(f.is_one()));
    }
    const Program data = program_of(Diagram(f), {});
    declare_variables();
    for (const Instruction& instruction : data.instructions) {
      if (has_target(instruction.opcode)) {
        write_command(instruction.opcode, instruction.target, node_prefix,
                      data.operands_of(instruction), node_prefix);
      }
    }
    assign(slot, Opcode::conjoin, data.outputs, node_prefix);
    return Operand::reg(slot);
  }

  void assign(std::uint32_t slot, Opcode opcode, std::span<const Operand> operands,
              std::string_view prefix = function_prefix) {
    slot_at(slot) = {Operand::reg(slot), true, true, true, slot_at(slot).is_retiring};
    declare_variables();
    write_releases();
    write_command(opcode, slot, function_prefix, operands, prefix);
    ++calls_;
  }

  void write_releases() {
    const std::size_t start = text_.size();
    for (const std::uint32_t index : retiring_) {
      Slot& slot = slots_[index];
      slot.is_retiring = false;
      slot.is_listed = slot.is_in_use;
      if (slot.value != Operand::reg(index)) {
        slot.is_bound = false;
        text_ += text_.size() == start ? command_of(Opcode::release) : "";
        write_operand(Operand::reg(index), function_prefix);
      }
    }
    text_ += text_.size() == start ? "" : "\n";
    retiring_.clear();
  }

  /// Not when they are added, since their names may follow.
  void declare_variables() {
    while (names_.size() < manager_.variable_count()) {
      const std::string name = manager_.name(static_cast<Variable>(names_.size()));
      const std::string written =
          distinct_.claim(can_name_a_variable(name) ? name : fmt::format("$v{}", names_.size()));
      text_ += fmt::format("var {}\n{}", written, OriginalNames::comment(written, name));
      names_.push_back({written, name});
    }
  }

  void write_command(Opcode opcode, std::uint32_t target, std::string_view target_prefix,
                     std::span<const Operand> operands, std::string_view prefix) {
    text_ += command_of(opcode);
    write_operand(Operand::reg(target), target_prefix);
    for (const Operand operand : operands) {
      write_operand(operand, prefix);
    }
    text_ += '\n';
    if (text_.size() >= std::size_t{1} << 16U) {
      flush();
    }
  }

  void write_operand(Operand operand, std::string_view prefix) {
    if (operand.type == Operand::Type::zero) {
      text_ += operand.negated ? " one" : " zero";
      return;
    }
    text_ += operand.negated ? " !" : " ";
    if (operand.type == Operand::Type::variable) {
      text_ += names_[operand.index].written;
    } else {
      const fmt::format_int digits(operand.index);
      text_.append(prefix).append(digits.data(), digits.size());
    }
  }

  /// Lines are spaced by the steps of apply, so that writing one, and measuring what it lists,
  /// costs a small share of the work since the last. The first ones come sooner.
  void write_info_if_due() {
    constexpr std::uint64_t steps_per_call = 8;
    constexpr std::uint64_t steps_per_name = 256;
    constexpr std::uint64_t steps_per_flush = 1U << 14U;
    const Statistics now = manager_.statistics();
    if (const std::uint64_t work = now.operations + steps_per_call * calls_; work >= next_info_) {
      const std::uint64_t listing = steps_per_name * write_info() + steps_per_flush;
      next_info_ = work + std::min(work, listing) + now.stored_nodes / 2 + slots_.size();
      flush();
    }
  }

  /// Gives the number of functions listed.
  std::size_t write_info() {
    write_order();
    std::size_t listed = 0;
    text_ += command_of(Opcode::report_size);
    for (std::uint32_t slot = 0; slot < slots_.size(); ++slot) {
      if (slots_[slot].is_listed) {
        write_operand(Operand::reg(slot), function_prefix);
        ++listed;
      }
    }
    text_ += '\n';
    return listed;
  }

  void write_order() {
    declare_variables();
    const std::uint64_t changes = detail::order_changes(manager_);
    if (std::exchange(order_changes_, changes) != changes) {
      if (std::vector order = manager_.order(); order != completed_order(order_, order.size())) {
        order_ = std::move(order);
        text_ += fmt::format("{} {}\n", recording::order, fmt::join(order_, " "));
      }
    }
  }

  void flush() {
    file_->write(text_);
    text_.clear();
  }

  Manager manager_;
  std::filesystem::path path_;
  std::unique_ptr<RecordingFile> file_;
  bool follows_forks_;  // No numbered file belongs beside a pipe or /dev/stdout.
  std::string text_;
  std::vector<Name> names_;
  DistinctNames distinct_;
  std::vector<Slot> slots_;
  std::vector<std::uint32_t> retiring_;
  std::vector<Operand> operands_;
  std::uint64_t calls_ = 0;
  std::uint64_t next_info_ = 0;
  std::vector<Variable> order_;                 // As last written.
  std::optional<std::uint64_t> order_changes_;  // When that was last compared with the manager's.
};

Recorder::Recorder(const Manager& manager, const std::filesystem::path& path)
    : Recorder(manager, path, false) {}

Recorder::Recorder(const Manager& manager, const std::filesystem::path& path, bool is_shared)
    : writer_(std::make_unique<Writer>(manager, path, is_shared)) {}

Recorder::~Recorder() {
  try {
    close();
  } catch (const std::exception&) {  // Whoever wants to know calls close().
  }
}

void Recorder::close() {
  if (const std::unique_ptr<Writer> writer = std::move(writer_)) {
    writer->close();
  }
}

void Recorder::set_in_use(const Function& f, bool is_in_use) {
  if (writer_) {
    writer_->set_in_use(detail::slot_of(f), is_in_use);
  }
}

}  // namespace chaindd::io
