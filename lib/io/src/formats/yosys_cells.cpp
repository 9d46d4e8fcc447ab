#include "formats/yosys_cells.hpp"

#include <algorithm>
#include <array>

#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

struct YosysGate {
  std::string_view name;
  std::string_view inputs;  ///< A letter a pin.
  std::string_view cover;
  bool inverted = false;
};

constexpr auto yosys_gates = std::to_array<YosysGate>({
    {"BUF", "A", "1"},
    {"NOT", "A", "0"},
    {"AND", "AB", "11"},
    {"NAND", "AB", "11", true},
    {"OR", "AB", "00", true},
    {"NOR", "AB", "00"},
    {"XOR", "AB", "0110"},
    {"XNOR", "AB", "0110", true},
    {"ANDNOT", "AB", "10"},
    {"ORNOT", "AB", "01", true},
    {"MUX", "ABS", "1-0-11"},
    {"NMUX", "ABS", "1-0-11", true},
    {"AOI3", "ABC", "11---1", true},
    {"OAI3", "ABC", "1-1-11", true},
    {"AOI4", "ABCD", "11----11", true},
    {"OAI4", "ABCD", "00----00"},
    {"MUX4", "ABCDST", "1---00-1--10--1-01---111"},
});

struct YosysFlipFlop {
  std::string_view name;
  /// What each letter after the name is about: the polarity of the Clock, Enable, Reset, Set or
  /// Load, or the Value of the reset.
  std::string_view letters;
  /// The pins that can take the place of D, weakest first.
  std::string_view synchronous;
  /// Those that also act on Q at once.
  std::string_view asynchronous;
};

constexpr auto yosys_flip_flops = std::to_array<YosysFlipFlop>({
    {"FF", ""},
    {"DFF", "C"},
    {"DFF", "CRV", "", "R"},
    {"DFFE", "CE", "E"},
    {"DFFE", "CRVE", "E", "R"},
    {"SDFF", "CRV", "R"},
    {"SDFFE", "CRVE", "ER"},
    {"SDFFCE", "CRVE", "RE"},
    {"DFFSR", "CSR", "", "SR"},
    {"DFFSRE", "CSRE", "E", "SR"},
    {"ALDFF", "CL", "", "L"},
    {"ALDFFE", "CLE", "E", "L"},
    {"DLATCH", "E"},  // As Yosys itself writes it without -icells: a `.latch` on its enable.
});

void add_flip_flop(const YosysFlipFlop& type, std::string_view letters, const YosysCell& cell,
                   NetlistEditor& editor) {
  const auto letter = [&](char about) {
    const std::size_t position = type.letters.find(about);
    return position == std::string_view::npos ? '0' : letters[position];
  };
  const Port q = cell.pin("Q");
  const Wire state = type.asynchronous.empty() ? q.wire : Wire{editor.new_signal()};
  const auto overridden = [&](Wire value, std::string_view pins) {
    for (const char pin : pins) {
      const Wire active = cell.pin({&pin, 1}).wire.negated_if(letter(pin) == 'N');
      const bool is_one = pin == 'S' || letter('V') == '1';
      const Wire other = pin == 'E'   ? state
                         : pin == 'L' ? cell.pin("AD").wire
                                      : editor.add_gate({GateType::disjunction, is_one}, {});
      const std::array fanins{active.negated_if(pin == 'E'), other, value};
      value = editor.add_gate({GateType::cover}, fanins, multiplexer_cover);
    }
    return value;
  };
  const Port d = cell.pin("D");
  const Wire next = overridden(overridden(d.wire, type.synchronous), type.asynchronous);
  editor.define_latch(state.signal, q.name + (state == q.wire ? "" : "_state"),
                      {next == d.wire ? d.name : q.name + "_next", next}, '3');
  if (!type.letters.empty()) {
    const bool is_rising = letters.front() == 'P';
    const bool is_edge = type.letters.front() == 'C';
    editor.add_clock(cell.pin(type.letters.substr(0, 1)).wire.negated_if(!is_rising), is_edge);
  }
  if (!type.asynchronous.empty()) {
    const Wire seen = overridden(state, type.asynchronous);
    editor.define_gate(q.wire.signal, {GateType::conjunction}, {&seen, 1});
    editor.remark(
        "an asynchronous set, reset or load acts both on its flip-flop's output and on "
        "the next state");
  }
}

}  // namespace

bool add_yosys_cell(const YosysCell& cell, NetlistEditor& editor) {
  const Tokens parts = tokens_of(cell.type, "_");
  if (parts.size() < 2 || parts.size() > 3 || parts[0] != "$") {
    return false;
  }
  const std::string_view letters = parts.size() == 3 ? parts[2] : "";
  if (const auto* const gate = std::ranges::find(yosys_gates, parts[1], &YosysGate::name);
      gate != yosys_gates.end() && letters.empty()) {
    std::vector<Wire> fanins;
    for (const char pin : gate->inputs) {
      fanins.push_back(cell.pin({&pin, 1}).wire);
    }
    editor.define_gate(cell.pin("Y").wire.signal, {GateType::cover, gate->inverted}, fanins,
                       gate->cover);
    return true;
  }
  const auto* const type = std::ranges::find_if(yosys_flip_flops, [&](const YosysFlipFlop& known) {
    return known.name == parts[1] &&
           std::ranges::equal(known.letters, letters, [](char about, char letter) {
             return about == 'V' ? letter == '0' || letter == '1' : letter == 'N' || letter == 'P';
           });
  });
  if (type != yosys_flip_flops.end()) {
    add_flip_flop(*type, letters, cell, editor);
  }
  return type != yosys_flip_flops.end();
}

}  // namespace chaindd::io
