#pragma once

#include <chaindd/io/workload.hpp>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/lines.hpp"
#include "text/names.hpp"

namespace chaindd::io {

/// The command of a script that does this, such as "equant".
std::string_view command_of(Opcode opcode);

/// Turns the commands of a script into a Program, one instruction each. It drops nothing, since a
/// script may exist only to be timed.
class Script {
 public:
  using Words = std::span<const std::string_view>;

  /// `info` is what an `info` line becomes: Opcode::report_size, Opcode::peak, or nothing.
  explicit Script(std::optional<Opcode> info) : info_(info) {}

  /// `command` is in lower case. Errors name the current line of `lines`.
  void add(std::string_view command, Words arguments, const Lines& lines);

  /// Follows a `store` command, which by itself writes no file.
  void write_stored(std::string_view file);
  /// Calls `read_file` unless the script has stored that file itself.
  void load(std::string_view name, std::string_view file, const std::function<Program()>& read_file,
            const Lines& lines);
  /// Whether `count` is over all variables, or over the support of its operands.
  void count_all_variables(bool all) { counts_all_variables_ = all; }
  /// Takes the numbers of an order line, which count from the variable `first`.
  void set_order(std::size_t first, std::string_view numbers, const Lines& lines);

  [[nodiscard]] std::size_t variable_count() const { return variable_names_.size(); }

  Workload finish() &&;

 private:
  struct OrderLine {
    std::size_t first;
    std::vector<Variable> numbers;
    Lines place;
  };

  /// The top of the order: the variables up to the last that the latest order line lists.
  [[nodiscard]] std::vector<Variable> listed_order() const;
  void settle_care_order(const Lines& lines);
  void add_care_order(Words names, const Lines& lines);
  [[nodiscard]] Operand operand_named(std::string_view word, const Lines& lines) const;
  void read_operands(Words words, const Lines& lines);
  void check_operands(Opcode opcode, Words words, const Lines& lines) const;
  void assign(Opcode opcode, std::string_view name);
  void bind(std::string_view name, Operand value);
  void free_register(Operand value);
  void add_info(Words names);
  void hold_outputs();

  std::optional<Opcode> info_;
  Program program_;
  NameMap<Operand> bindings_;
  std::vector<std::string> variable_names_;
  std::vector<std::uint32_t> vacant_;
  std::vector<Operand> operands_;
  std::size_t after_last_info_ = 0;  // A position among the instructions.
  std::vector<std::string> output_names_;
  std::optional<OrderLine> order_;
  bool counts_all_variables_ = true;
  bool is_care_order_settled_ = false;  // The program has the latest as an instruction.
};

}  // namespace chaindd::io
