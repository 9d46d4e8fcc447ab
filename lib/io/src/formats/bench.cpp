#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/gate_names.hpp"
#include "formats/readers.hpp"
#include "netlist/editor.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

class BenchReader {
 public:
  BenchReader(const Text& text, const Notes& notes)
      : lines_(text, '#'), editor_(text.name, notes) {}

  Netlist read() && {
    if (!lines_.next()) {
      lines_.fail("the file has no inputs, outputs or gates");
    }
    do {
      editor_.set_line(lines_.number());
      read_statement(whole_statement());
    } while (lines_.next());
    for (const auto& [signal, value] : rails_) {
      if (!editor_.is_defined(signal)) {
        editor_.define_gate(signal, {GateType::conjunction, !value}, {});
      }
    }
    return std::move(editor_).finish();
  }

 private:
  /// A statement goes on over the following lines while a bracket is open.
  std::string_view whole_statement() {
    statement_.clear();
    for (std::ptrdiff_t open = 0;;) {
      const std::string_view line = lines_.line();
      statement_.append(line).push_back(' ');
      open += std::count(line.begin(), line.end(), '(') - std::count(line.begin(), line.end(), ')');
      if (open <= 0) {
        return trimmed(statement_);
      }
      const Lines last = lines_;
      if (!lines_.next() || lines_.line().find('=') != std::string_view::npos) {
        last.fail("a closing bracket is missing");
      }
    }
  }

  void read_statement(std::string_view statement) {
    const std::size_t equals = statement.find('=');
    const bool is_gate = equals != std::string_view::npos;
    const std::string_view call = is_gate ? statement.substr(equals + 1) : statement;
    const std::size_t open = call.find('(');
    const Tokens head = tokens_of(call.substr(0, open));
    Tokens arguments;
    if (open != std::string_view::npos && call.ends_with(')')) {
      arguments = tokens_of(call.substr(open + 1, call.size() - open - 2), ",");
    } else if (open != std::string_view::npos) {
      lines_.fail(fmt::format("unexpected text after the closing bracket in {}", cited(statement)));
    }
    const Tokens names = tokens_of(statement.substr(0, is_gate ? equals : 0));
    if (names.size() == 1 && !head.empty()) {
      read_gate(names.front(), head, arguments);
    } else if (is_gate || head.size() != 1 || arguments.empty() ||
               !read_ports(head.front(), arguments)) {
      lines_.fail(fmt::format("expected INPUT(name), OUTPUT(name) or name = GATE(...), not {}",
                              cited(statement)));
    }
  }

  bool read_ports(std::string_view keyword, const Tokens& names) {
    for (const std::string_view name : names) {
      if (is_keyword(keyword, "input")) {
        editor_.define_input(editor_.signal(name), name);
      } else if (is_keyword(keyword, "output")) {
        editor_.add_output(name, use(name));
      } else {
        return false;
      }
    }
    return true;
  }

  void read_gate(std::string_view name, const Tokens& head, const Tokens& arguments) {
    const Signal signal = editor_.signal(name);
    std::vector<Wire> fanins;
    for (const std::string_view argument : arguments) {
      fanins.push_back(use(argument));
    }
    const std::string_view type = head.front();
    if (head.size() != (is_keyword(type, "lut") ? 2 : 1)) {
      lines_.fail("expected GATE(inputs) or LUT 0xTABLE (inputs) after '='");
    }
    if (is_keyword(type, "lut")) {
      editor_.define_gate(signal, {GateType::lookup}, fanins, lookup_table(head[1], fanins.size()));
    } else if (is_keyword(type, "mux")) {
      if (fanins.size() != 3) {
        lines_.fail(fmt::format("a MUX cannot have {} inputs", fanins.size()));
      }
      editor_.define_gate(signal, {GateType::cover}, fanins, multiplexer_cover);
      editor_.remark("MUX(s, a, b) is read as ABC does: a if s is 1, else b. Other tools differ");
    } else if (const std::string lower = lower_case(type);
               lower == "dff" || lower == "dff0" || lower == "dff1" || lower == "dffrse") {
      // ABC writes a plain flip-flop as DFFRSE(d, gnd, gnd, gnd, gnd).
      const auto grounded = [](std::string_view pin) { return is_keyword(pin, "gnd"); };
      if (arguments.empty() || !std::all_of(arguments.begin() + 1, arguments.end(), grounded)) {
        lines_.fail(fmt::format("flip-flop {} needs exactly one input", cited(name)));
      }
      editor_.define_latch(signal, name, {std::string(arguments.front()), fanins.front()},
                           lower == "dff1" ? '1' : '0');
    } else {
      editor_.define_gate(signal, logic_named(type, fanins.size(), lines_), fanins);
    }
  }

  /// As signals, vdd and gnd are constants unless the file defines them.
  Wire use(std::string_view name) {
    const Signal signal = editor_.signal(name);
    if (is_keyword(name, "vdd") || is_keyword(name, "gnd")) {
      rails_.emplace_back(signal, is_keyword(name, "vdd"));
    }
    return {signal};
  }

  [[nodiscard]] std::string lookup_table(std::string_view token, std::size_t inputs) const {
    constexpr std::string_view digits = "0123456789abcdef";
    lines_.check_limit(inputs, limits::lut_inputs, "inputs of a LUT");
    const std::string hex = lower_case(token);
    if (hex.size() < 3 || !hex.starts_with("0x") ||
        hex.find_first_not_of(digits, 2) != std::string::npos) {
      lines_.fail(fmt::format("expected a table such as 0x8, not {}", cited(token)));
    }
    std::string table;
    for (std::size_t i = hex.size(); i-- > 2;) {
      for (unsigned bit = 0; bit < 4; ++bit) {
        table += (digits.find(hex[i]) >> bit) % 2 == 0 ? '0' : '1';
      }
    }
    // Some tools fill the digits of a small table by repeating it.
    const std::size_t size = std::size_t{1} << inputs;
    if (table.find('1', size) != std::string::npos && !table.starts_with(table.substr(size))) {
      lines_.fail(fmt::format("the table {} is too large for {} inputs", cited(token), inputs));
    }
    table.resize(size, '0');
    return table;
  }

  Lines lines_;
  NetlistEditor editor_;
  std::string statement_;
  std::vector<std::pair<Signal, bool>> rails_;
};

}  // namespace

Netlist read_bench(const Text& text, const Options& options) {
  return BenchReader(text, options.notes).read();
}

}  // namespace chaindd::io
