#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/readers.hpp"
#include "netlist/editor.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// The comment may hold any bytes, and ABC starts them right after the "c". A "c" before a digit
/// is the symbol of a constraint.
std::size_t aiger_comment_start(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const bool starts_line = i == 0 || bytes[i - 1] == '\n' || bytes[i - 1] == '\r';
    if (starts_line && (bytes[i] == 'c' || bytes[i] == 'C') &&
        (i + 1 == bytes.size() || !is_digit(bytes[i + 1]))) {
      return i;
    }
  }
  return bytes.size();
}

Text aiger_text(const std::string& name, std::string_view bytes, const Notes& notes) {
  return with_plain_spaces(
      decode({name, std::string(bytes.substr(0, aiger_comment_start(bytes)))}, notes));
}

class AigerReader {
 public:
  AigerReader(const std::string& name, std::string_view content, const Notes& notes)
      : lines_(name, content), notes_(notes), editor_(name, notes) {}

  Netlist read() && {
    read_header();
    editor_.define_gate(wire_of(0).signal, {GateType::disjunction}, {});
    read_inputs_and_latches();
    read_outputs();
    for (std::size_t i = 0; i < ands_; ++i) {
      binary_ ? read_binary_and(2 * (1 + inputs_ + latches_ + i)) : read_text_and();
    }
    Netlist netlist = std::move(editor_).finish();
    if (binary_) {
      const Text symbols = aiger_text(lines_.name() + " (symbols)", lines_.rest(), notes_);
      read_symbols(Lines(symbols), netlist);
    } else {
      read_symbols(lines_, netlist);
    }
    for (std::size_t i = 0; i < latches_; ++i) {
      netlist.outputs[outputs_ + bad_ + i].name = netlist.inputs[inputs_ + i].name + "_next";
    }
    netlist.bad_states = bad_;
    netlist.has_liveness = justice_ + fairness_ > 0;
    netlist.has_justice = justice_ > 0;
    return netlist;
  }

 private:
  void read_header() {
    lines_.next();
    std::string_view rest = lines_.line();
    const std::string_view magic = take_token(rest);
    binary_ = is_keyword(magic, "aig");
    if (!binary_ && !is_keyword(magic, "aag")) {
      lines_.fail(fmt::format("expected the header 'aag M I L O A', not {}", cited(lines_.line())));
    }
    const auto count = [&](std::string_view what, std::size_t limit, bool optional = false) {
      const std::string_view token = take_token(rest);
      return optional && token.empty() ? 0 : lines_.natural(token, what, limit);
    };
    largest_ = count("the largest variable index", limits::gates);
    inputs_ = count("the number of inputs", limits::variables);
    latches_ = count("the number of latches", limits::variables);
    outputs_ = count("the number of outputs", limits::outputs);
    ands_ = count("the number of ANDs", limits::gates);
    bad_ = count("the number of bad states", limits::outputs, true);
    constraints_ = count("the number of constraints", limits::outputs, true);
    justice_ = count("the number of justice properties", limits::outputs, true);
    fairness_ = count("the number of fairness constraints", limits::outputs, true);
    if (!rest.empty() || inputs_ + latches_ + ands_ > largest_) {
      lines_.fail(rest.empty() ? "M is less than I + L + A" : "the header has over nine numbers");
    }
    if (latches_ + outputs_ + ands_ > lines_.rest().size()) {
      lines_.fail("the file is too short for this header");
    }
  }

  Tokens next_fields(std::string_view what, std::size_t fewest, std::size_t most) {
    if (!lines_.next()) {
      lines_.fail(fmt::format("the file ends where {} should follow", what));
    }
    editor_.set_line(lines_.number());
    Tokens fields = tokens_of(lines_.line());
    if (fields.size() < fewest || fields.size() > most) {
      lines_.fail(fmt::format("expected {}, not {}", what, cited(lines_.line())));
    }
    return fields;
  }

  [[nodiscard]] std::size_t literal(std::string_view token) const {
    return lines_.natural(token, "a literal", 2 * largest_ + 1);
  }

  /// Errors call a signal by its even literal.
  Wire wire_of(std::size_t literal) {
    return {editor_.signal(std::to_string(literal - literal % 2)), literal % 2 == 1};
  }

  Signal defined_by(std::size_t literal) {
    if (literal < 2 || literal % 2 == 1) {
      lines_.fail(
          fmt::format("literal {} is constant or negated, so it cannot be defined", literal));
    }
    return wire_of(literal).signal;
  }

  void read_inputs_and_latches() {
    for (std::size_t i = 0; i < inputs_; ++i) {
      const std::size_t input = binary_ ? 2 * (1 + i) : literal(next_fields("an input", 1, 1)[0]);
      editor_.define_input(defined_by(input), port_name("pi", i, inputs_));
    }
    const std::size_t next = binary_ ? 0 : 1;
    for (std::size_t i = 0; i < latches_; ++i) {
      const Tokens fields = next_fields("a latch", next + 1, next + 2);
      const std::size_t state = binary_ ? 2 * (1 + inputs_ + i) : literal(fields[0]);
      const std::size_t reset = fields.size() > next + 1 ? literal(fields.back()) : 0;
      if (reset > 1 && reset != state) {
        lines_.fail("a latch resets to 0, to 1 or to its own literal");
      }
      const Signal signal = defined_by(state);
      editor_.define_latch(signal, port_name("lo", i, latches_),
                           {"", wire_of(literal(fields[next]))},
                           "013"[std::min<std::size_t>(reset, 2)]);
    }
  }

  void read_outputs() {
    for (std::size_t i = 0; i < outputs_ + bad_; ++i) {
      const Wire wire = wire_of(literal(next_fields("an output", 1, 1)[0]));
      editor_.add_output(port_name("po", i, outputs_ + bad_), wire);
    }
    for (std::size_t i = 0; i < constraints_; ++i) {
      editor_.add_constraint(wire_of(literal(next_fields("a constraint", 1, 1)[0])));
    }
    std::size_t justice_literals = 0;
    for (std::size_t i = 0; i < justice_; ++i) {
      justice_literals +=
          lines_.natural(next_fields("the size of a property", 1, 1)[0], "a size", limits::outputs);
    }
    skip_literals(justice_literals + fairness_);
  }

  void skip_literals(std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      wire_of(literal(next_fields("the literal of a property", 1, 1)[0]));
    }
  }

  void define_and(std::size_t output, std::size_t left, std::size_t right) {
    const std::array fanins{wire_of(left), wire_of(right)};
    editor_.define_gate(defined_by(output), {GateType::conjunction}, fanins);
  }

  void read_text_and() {
    const Tokens fields = next_fields("an AND of three literals", 3, 3);
    define_and(literal(fields[0]), literal(fields[1]), literal(fields[2]));
  }

  void read_binary_and(std::size_t output) {
    const std::size_t left = output - read_difference(output, output);
    define_and(output, left, left - read_difference(output, left));
  }

  /// Seven bits a byte, least significant first.
  std::size_t read_difference(std::size_t output, std::size_t most) {
    std::size_t value = 0;
    for (unsigned shift = 0; shift < 35 && !lines_.rest().empty(); shift += 7) {
      const auto byte = static_cast<unsigned char>(lines_.rest().front());
      lines_.skip_bytes(1);
      value |= std::size_t{byte & 0x7FU} << shift;
      if (byte < 0x80U && value <= most) {
        return value;
      }
      if (byte < 0x80U) {
        break;
      }
    }
    lines_.fail(fmt::format("the binary AND {} after this line is damaged or cut short", output));
  }

  void read_symbols(Lines lines, Netlist& netlist) const {
    constexpr std::string_view types = "ilobcjf";
    const std::array counts{inputs_, latches_, outputs_, bad_, constraints_, justice_, fairness_};
    while (lines.next() && aiger_comment_start(lines.line()) != 0) {
      std::string_view rest = lines.line();
      const std::string tag = lower_case(take_token(rest));
      const std::size_t type = types.find(tag.front());
      const std::int64_t index = to_integer(tag.substr(1)).value_or(-1);
      if (type == std::string_view::npos || index < 0 ||
          std::cmp_greater_equal(index, counts[type])) {
        lines.fail(fmt::format("expected the symbol of something that the header counts, not {}",
                               cited(lines.line())));
      }
      if (type < 4 && !rest.empty()) {
        std::vector<Port>& ports = type < 2 ? netlist.inputs : netlist.outputs;
        ports[index + (type % 2 == 1 ? counts[type - 1] : 0)].name = trimmed(rest);
      }
    }
  }

  Lines lines_;
  const Notes& notes_;
  NetlistEditor editor_;
  bool binary_ = false;
  std::size_t largest_ = 0;
  std::size_t inputs_ = 0;
  std::size_t latches_ = 0;
  std::size_t outputs_ = 0;
  std::size_t ands_ = 0;
  std::size_t bad_ = 0;
  std::size_t constraints_ = 0;
  std::size_t justice_ = 0;
  std::size_t fairness_ = 0;
};

}  // namespace

Netlist read_aiger(const Bytes& bytes, const Options& options) {
  const Notes& notes = options.notes;
  if (is_keyword(std::string_view(bytes.content).substr(0, 3), "aig")) {
    return AigerReader(bytes.name, bytes.content, notes).read();
  }
  const Text text = aiger_text(bytes.name, bytes.content, notes);
  return AigerReader(text.name, text.content, notes).read();
}

}  // namespace chaindd::io
