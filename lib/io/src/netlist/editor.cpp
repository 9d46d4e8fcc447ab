#include "netlist/editor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chaindd/io/errors.hpp>
#include <utility>

#include "text/limits.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {

NetlistEditor::NetlistEditor(std::string file, const Notes& notes)
    : notes_(notes), netlist_{std::move(file)} {}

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
    const std::string complaint = fmt::format("signal {} is defined twice, first on line {}",
                                              cited(origin.label), origin.line);
    if (logic.type == GateType::input || netlist_.gates[signal].logic.type == GateType::input) {
      throw InputError(netlist_.file, line_, complaint);
    }
    redefinitions_.push_back({{signal}, line_, complaint});
    return;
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

Wire NetlistEditor::add_gate(Logic logic, std::span<const Wire> fanins, std::string_view table) {
  const Signal signal = new_signal();
  define_gate(signal, logic, fanins, table);
  return {signal};
}

void NetlistEditor::add_output(std::string_view name, Wire wire) {
  check_limit(netlist_.outputs.size() + 1, limits::outputs, "outputs");
  netlist_.outputs.push_back({std::string(name), wire});
}

void NetlistEditor::add_clock(Wire clock, bool is_edge) {
  clock_signals_.insert(clock.signal);
  if (!is_edge) {
    remark("a level-sensitive latch is taken as a flip-flop that loads at every step");
  } else if (!clock_) {
    clock_ = clock;
    clock_line_ = line_;
  } else if (clock != *clock_) {
    remark("the latches have several clocks or edges, but are taken to step together");
  }
}

void NetlistEditor::add_unknown_part(std::span<const Signal> pins, const std::string& complaint) {
  unknown_parts_.push_back({{pins.begin(), pins.end()}, line_, complaint});
}

void NetlistEditor::remark(const std::string& text) {
  if (remarks_.insert(text).second) {
    notes_(fmt::format("{}:{}: {}", netlist_.file, line_, text));
  }
}

std::vector<Signal> NetlistEditor::roots() const {
  std::vector<Signal> signals;
  for (const std::vector<Port>* ports : {&netlist_.outputs, &latch_inputs_}) {
    for (const Port& port : *ports) {
      signals.push_back(port.wire.signal);
    }
  }
  std::ranges::transform(netlist_.constraints, std::back_inserter(signals), &Wire::signal);
  return signals;
}

std::vector<bool> NetlistEditor::read_signals() const {
  std::vector<bool> is_read(origins_.size());
  for (const Signal signal : roots()) {
    is_read[signal] = true;
  }
  for (const Wire fanin : netlist_.fanins) {
    is_read[fanin.signal] = true;
  }
  return is_read;
}

std::vector<bool> NetlistEditor::needed_signals() const {
  std::vector<bool> needed(origins_.size());
  for (std::vector<Signal> pending = roots(); !pending.empty();) {
    const Signal signal = pending.back();
    pending.pop_back();
    if (!needed[signal]) {
      needed[signal] = true;
      std::ranges::transform(netlist_.fanins_of(signal), std::back_inserter(pending),
                             &Wire::signal);
    }
  }
  return needed;
}

void NetlistEditor::judge(std::uint32_t line, const std::string& complaint, bool is_needed) {
  constexpr std::size_t most_notes = 10;
  if (is_needed || (netlist_.outputs.empty() && latch_inputs_.empty())) {
    throw InputError(netlist_.file, line, complaint);
  }
  line_ = line;
  if (++harmless_defects_ <= most_notes) {
    remark(complaint + "; no output depends on it");
  } else if (harmless_defects_ == most_notes + 1) {
    remark("here and perhaps further on are more defects that no output depends on");
  }
}

void NetlistEditor::drop(Signal signal, std::string_view complaint) {
  const Origin& origin = origins_[signal];
  judge(origin.line, fmt::format("signal {} {}", cited(origin.label), complaint), needed_[signal]);
  netlist_.gates[signal] = {{GateType::disjunction}};
}

void NetlistEditor::check_defects() {
  needed_ = needed_signals();
  for (const Defect& defect : redefinitions_) {
    judge(defect.line, defect.complaint, needed_[defect.signals.front()]);
  }
  for (Defect& part : unknown_parts_) {
    std::erase_if(part.signals, [&](Signal pin) { return is_defined(pin); });
    judge(part.line, part.complaint,
          std::ranges::any_of(part.signals, [&](Signal pin) { return needed_[pin]; }));
    for (const Signal pin : part.signals) {
      netlist_.gates[pin] = {{GateType::disjunction}};
    }
  }
  const std::vector<bool> is_read = read_signals();
  if (clock_ && netlist_.gates[clock_->signal].logic.type > GateType::input) {
    line_ = clock_line_;
    remark("the clock comes from logic, but the latches are taken to load at every step");
  }
  for (Signal signal = 0; signal < origins_.size(); ++signal) {
    if (!is_defined(signal) && (is_read[signal] || !clock_signals_.contains(signal))) {
      drop(signal, "is used but never defined");
    }
  }
  for (const auto& [signal, text] : caveats_) {
    if (needed_[signal]) {
      line_ = origins_[signal].line;
      remark(std::string(text));
    }
  }
}

Netlist NetlistEditor::finish() && {
  check_defects();
  schedule_gates();
  netlist_.inputs.insert(netlist_.inputs.end(), latch_outputs_.begin(), latch_outputs_.end());
  netlist_.outputs.insert(netlist_.outputs.end(), latch_inputs_.begin(), latch_inputs_.end());
  return std::move(netlist_);
}

void NetlistEditor::check_limit(std::size_t count, std::size_t limit, std::string_view what) const {
  if (count > limit) {
    throw InputError(netlist_.file, line_,
                     fmt::format("more {} than the limit of {}", what, limit));
  }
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
      for (std::size_t i = path.size(); origins_[signal].label.empty() && i-- > 0;) {
        signal = path[i].signal;
      }
      drop(signal, "depends on itself: a combinational loop");
      netlist_.gates[path.back().signal] = {{GateType::disjunction}};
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
