#pragma once

#include <chaindd/io/errors.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "netlist/netlist.hpp"
#include "text/names.hpp"

namespace chaindd::io {

/// Collects a circuit in any order, checks it and cuts it at its latches.
class NetlistEditor {
 public:
  NetlistEditor(std::string file, const Notes& notes);

  /// Errors about what is added from now on will name this line.
  void set_line(std::size_t line) { line_ = static_cast<std::uint32_t>(line); }

  /// The signal of this name, which need not be defined yet.
  Signal signal(std::string_view name);
  /// A signal that no name finds. Errors call it by its label, which must outlive the editor.
  Signal new_signal(std::string_view label = {});
  [[nodiscard]] bool is_defined(Signal signal) const;

  void define_input(Signal signal, std::string_view name);
  void define_latch(Signal state, std::string_view name, Port next, char reset);
  void define_gate(Signal signal, Logic logic, std::span<const Wire> fanins,
                   std::string_view table = {});
  /// Defines a new signal.
  Wire add_gate(Logic logic, std::span<const Wire> fanins, std::string_view table = {});
  void add_output(std::string_view name, Wire wire);
  void add_constraint(Wire wire) { netlist_.constraints.push_back(wire); }
  /// What triggers a latch: a rising edge of the wire, or else a level.
  void add_clock(Wire clock, bool is_edge);
  /// A part that cannot be built. It drives those of its pins that nothing else does.
  void add_unknown_part(std::span<const Signal> pins, const std::string& complaint);

  /// A note at the current line, once for each text.
  void remark(const std::string& text);
  /// The same at the signal's line, if an output turns out to depend on it.
  void remark_if_needed(Signal signal, std::string_view text) {
    caveats_.emplace_back(signal, text);
  }
  /// For each signal, whether a gate, latch or output reads it so far.
  [[nodiscard]] std::vector<bool> read_signals() const;

  /// An undefined signal, one defined twice or a loop is an error if an output depends on it, or if
  /// there is no output. Otherwise it gets a note.
  Netlist finish() &&;

 private:
  struct Origin {
    std::string_view label;
    std::uint32_t line = 0;  ///< Of the definition, or else of the first use.
  };

  struct Defect {
    std::vector<Signal> signals;  ///< Those that it spoils.
    std::uint32_t line = 0;
    std::string complaint;
  };

  void check_limit(std::size_t count, std::size_t limit, std::string_view what) const;
  [[nodiscard]] std::vector<Signal> roots() const;
  [[nodiscard]] std::vector<bool> needed_signals() const;
  /// Fails if the signal is needed. Otherwise it becomes a constant.
  void drop(Signal signal, std::string_view complaint);
  void judge(std::uint32_t line, const std::string& complaint, bool is_needed);
  void check_defects();
  void schedule_gates();

  const Notes& notes_;
  std::uint32_t line_ = 1;
  Netlist netlist_;
  NameMap<Signal> by_name_;
  std::vector<Origin> origins_;
  std::vector<Signal> definitions_;
  std::vector<Port> latch_outputs_;
  std::vector<Port> latch_inputs_;
  std::optional<Wire> clock_;
  std::uint32_t clock_line_ = 0;
  std::set<Signal> clock_signals_;
  std::vector<Defect> redefinitions_;
  std::vector<Defect> unknown_parts_;
  std::vector<std::pair<Signal, std::string_view>> caveats_;
  std::set<std::string> remarks_;
  std::vector<bool> needed_;
  std::size_t harmless_defects_ = 0;
};

}  // namespace chaindd::io
