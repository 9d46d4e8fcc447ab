#include "netlist/editor.hpp"

#include <fmt/format.h>

#include <chaindd/io/errors.hpp>
#include <utility>

#include "text/limits.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {

NetlistEditor::NetlistEditor(std::string file) : file_(std::move(file)) {}

Signal NetlistEditor::signal(std::string_view name) {
  if (const auto known = by_name_.find(name); known != by_name_.end()) {
    return known->second;
  }
  const auto entry = by_name_.emplace(name, static_cast<Signal>(origins_.size())).first;
  return new_signal(entry->first);
}

Signal NetlistEditor::new_signal(std::string_view label) {
  check_limit(origins_.size() + 1, limits::gates, "signals");
  origins_.push_back({label, line_});
  netlist_.gates.emplace_back();
  return static_cast<Signal>(origins_.size() - 1);
}

bool NetlistEditor::is_defined(Signal signal) const {
  return netlist_.gates[signal].logic.type != GateType::undefined;
}

void NetlistEditor::define_input(Signal signal, std::string_view name) {
  check_limit(netlist_.inputs.size() + latch_outputs_.size() + 1, limits::variables, "variables");
  define_gate(signal, {GateType::input}, {});
  netlist_.inputs.push_back({std::string(name), {signal}});
}

void NetlistEditor::define_latch(Signal state, std::string_view name, Port next, char reset) {
  define_input(state, name);
  latch_outputs_.push_back(std::move(netlist_.inputs.back()));
  netlist_.inputs.pop_back();
  latch_inputs_.push_back(std::move(next));
  netlist_.latch_resets += reset;
}

void NetlistEditor::define_gate(Signal signal, Logic logic, std::span<const Wire> fanins,
                                std::string_view table) {
  Origin& origin = origins_[signal];
  if (is_defined(signal)) {
    throw InputError(file_, line_,
                     fmt::format("signal {} is defined twice, first on line {}",
                                 cited(origin.label), origin.line));
  }
  check_limit(netlist_.fanins.size() + fanins.size(), limits::wires, "gate inputs");
  check_limit(netlist_.tables.size() + table.size(), limits::file_bytes, "table entries");
  origin.line = line_;
  definitions_.push_back(signal);
  netlist_.gates[signal] = {logic, static_cast<std::uint32_t>(netlist_.fanins.size()),
                            static_cast<std::uint32_t>(fanins.size()),
                            static_cast<std::uint32_t>(netlist_.tables.size()),
                            static_cast<std::uint32_t>(table.size())};
  netlist_.fanins.insert(netlist_.fanins.end(), fanins.begin(), fanins.end());
  netlist_.tables += table;
}

Wire NetlistEditor::add_gate(Logic logic, std::span<const Wire> fanins) {
  const Signal signal = new_signal();
  define_gate(signal, logic, fanins);
  return {signal};
}

void NetlistEditor::add_output(std::string_view name, Wire wire) {
  check_limit(netlist_.outputs.size() + 1, limits::outputs, "outputs");
  netlist_.outputs.push_back({std::string(name), wire});
}

Netlist NetlistEditor::finish() && {
  for (Signal signal = 0; signal < origins_.size(); ++signal) {
    if (!is_defined(signal)) {
      fail_at(signal, "is used but never defined");
    }
  }
  schedule_gates();
  netlist_.inputs.insert(netlist_.inputs.end(), latch_outputs_.begin(), latch_outputs_.end());
  netlist_.outputs.insert(netlist_.outputs.end(), latch_inputs_.begin(), latch_inputs_.end());
  return std::move(netlist_);
}

void NetlistEditor::check_limit(std::size_t count, std::size_t limit, std::string_view what) const {
  if (count > limit) {
    throw InputError(file_, line_, fmt::format("more {} than the limit of {}", what, limit));
  }
}

void NetlistEditor::fail_at(Signal signal, std::string_view complaint) const {
  const Origin& origin = origins_[signal];
  throw InputError(file_, origin.line, fmt::format("signal {} {}", cited(origin.label), complaint));
}

void NetlistEditor::schedule_gates() {
  enum class State : std::uint8_t { unseen, open, scheduled };
  struct Visit {
    Signal signal;
    std::uint32_t next_fanin;
  };
  std::vector<State> states(origins_.size(), State::unseen);
  std::vector<Visit> path;
  const auto enter = [&](Signal signal) {
    if (states[signal] == State::open) {
      // The loop leads from this signal to the end of the path. Inner signals have no name.
      while (origins_[signal].label.empty() && !path.empty()) {
        signal = path.back().signal;
        path.pop_back();
      }
      fail_at(signal, "depends on itself: a combinational loop");
    }
    if (states[signal] == State::unseen) {
      states[signal] = State::open;
      path.push_back({signal, 0});
    }
  };
  for (const Signal start : definitions_) {
    for (enter(start); !path.empty();) {
      Visit& visit = path.back();
      const auto fanins = netlist_.fanins_of(visit.signal);
      if (visit.next_fanin < fanins.size()) {
        enter(fanins[visit.next_fanin++].signal);
      } else {
        states[visit.signal] = State::scheduled;
        netlist_.schedule.push_back(visit.signal);
        path.pop_back();
      }
    }
  }
}

}  // namespace chaindd::io
