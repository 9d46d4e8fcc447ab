#pragma once

#include <cstddef>
#include <cstdint>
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
  explicit NetlistEditor(std::string file);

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
  Wire add_gate(Logic logic, std::span<const Wire> fanins);
  void add_output(std::string_view name, Wire wire);

  /// Refuses undefined signals and loops.
  Netlist finish() &&;

 private:
  struct Origin {
    std::string_view label;
    std::uint32_t line = 0;  ///< Of the definition, or else of the first use.
  };

  void check_limit(std::size_t count, std::size_t limit, std::string_view what) const;
  [[noreturn]] void fail_at(Signal signal, std::string_view complaint) const;
  void schedule_gates();

  std::string file_;
  std::uint32_t line_ = 1;
  Netlist netlist_;
  NameMap<Signal> by_name_;
  std::vector<Origin> origins_;
  std::vector<Signal> definitions_;
  std::vector<Port> latch_outputs_;
  std::vector<Port> latch_inputs_;
};

}  // namespace chaindd::io
