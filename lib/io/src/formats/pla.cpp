#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "formats/readers.hpp"
#include "netlist/editor.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

constexpr std::string_view output_symbols = "1403-2~";

class PlaReader {
 public:
  PlaReader(const Text& text, const Notes& notes)
      : lines_(text, '#'), notes_(notes), editor_(text.name, notes) {}

  Netlist read() && {
    skip_title();
    while (!ended_ && lines_.next()) {
      editor_.set_line(lines_.number());
      if (lines_.line().starts_with('.')) {
        read_directive();
      } else if (open_names_ != nullptr) {
        add_names(lines_.line());
      } else {
        read_cube_line();
      }
    }
    check_complete();
    start_planes();
    if (Lines rest = lines_; rest.next()) {
      notes_(rest.located("what follows .e is ignored"));
    }
    return finish();
  }

 private:
  struct Plane {
    std::optional<std::size_t> width;
    Tokens names;
  };

  /// The cubes that have one output in each of its sets.
  struct Sets {
    std::vector<Wire> on;
    std::vector<Wire> off;  ///< With the don't-cares, and only if the type has no on-set.
  };

  /// Some files of the espresso suite start with their own name.
  void skip_title() {
    Lines ahead = lines_;
    if (ahead.next() && !ahead.line().starts_with('.') && tokens_of(ahead.line()).size() == 1 &&
        !is_digit(ahead.line().front()) && !ahead.line().starts_with('-')) {
      lines_ = ahead;
    }
  }

  void read_directive() {
    check_no_open_cube();
    open_names_ = nullptr;
    std::string_view rest = lines_.line();
    const std::string keyword = lower_case(take_token(rest));
    if (keyword == ".i") {
      set_width(in_, lines_.natural(trimmed(rest), "the number of inputs", limits::variables));
    } else if (keyword == ".o") {
      set_width(out_, lines_.natural(trimmed(rest), "the number of outputs", limits::outputs));
    } else if (keyword == ".p") {
      declared_cubes_ = lines_.natural(trimmed(rest), "the number of cubes", limits::gates);
    } else if (keyword == ".ilb" || keyword == ".ob") {
      open_names_ = keyword == ".ilb" ? &in_ : &out_;
      add_names(rest);
    } else if (keyword == ".type") {
      set_type(lower_case(trimmed(rest)));
    } else if (keyword == ".mv") {
      read_variable_sizes(tokens_of(rest));
    } else if (keyword == ".e" || keyword == ".end") {
      ended_ = true;
    } else if (keyword == ".phase" || keyword == ".pair") {
      notes_(lines_.located(keyword + " only guides minimisation, and is ignored"));
    } else if (keyword != ".model" && keyword != ".name") {
      lines_.fail(fmt::format("unsupported directive {}", cited(keyword)));
    }
  }

  [[nodiscard]] bool lists_no_on_set() const { return type_ == "r" || type_ == "dr"; }

  void set_type(const std::string& type) {
    constexpr std::array types{"f", "fd", "fr", "fdr", "r", "dr", "esop"};
    if (std::ranges::find(types, type) == types.end()) {
      lines_.fail(
          fmt::format("expected the type f, fd, fr, fdr, r, dr or esop, not {}", cited(type)));
    }
    type_ = type;
    if (cubes_ > 0 && lists_no_on_set()) {
      lines_.fail("this type must be given before the cubes");
    }
  }

  /// `.mv` with the outputs as its only multiple-valued variable says what `.i` and `.o` do.
  void read_variable_sizes(const Tokens& sizes) {
    const std::size_t inputs =
        sizes.size() == 3 ? lines_.natural(sizes[1], "the number of inputs", limits::variables) : 0;
    if (sizes.size() != 3 || to_integer(sizes[0]) != static_cast<std::int64_t>(inputs) + 1) {
      lines_.fail("multiple-valued inputs (.mv) cannot be read; encode them in binary");
    }
    set_width(in_, inputs);
    set_width(out_, lines_.natural(sizes[2], "the number of outputs", limits::outputs));
  }

  void set_width(Plane& plane, std::size_t width) const {
    if (plane.width.value_or(width) != width) {
      lines_.fail(fmt::format("the width was {} and is now {}", *plane.width, width));
    }
    plane.width = width;
  }

  /// A list of names goes on in the next line while it is too short.
  void add_names(std::string_view line) {
    const Tokens names = tokens_of(line);
    Plane& plane = *open_names_;
    plane.names.insert(plane.names.end(), names.begin(), names.end());
    Lines ahead = lines_;
    if (plane.names.size() >= plane.width.value_or(0) || !ahead.next() ||
        ahead.line().find_first_not_of("01234-~| \t") == std::string_view::npos) {
      open_names_ = nullptr;
    }
  }

  void start_planes() {
    if (!in_.width || !out_.width) {
      lines_.fail(fmt::format("expected a line {} N first", in_.width ? ".o" : ".i"));
    }
    while (inputs_.size() < *in_.width) {
      inputs_.push_back({editor_.new_signal()});
      editor_.define_input(inputs_.back().signal, "");
    }
    sums_.resize(*out_.width);
  }

  /// A cube may take several lines, but ends at the end of one.
  void read_cube_line() {
    start_planes();
    for (const char symbol : lines_.line()) {
      if (!is_space(symbol) && symbol != '|') {
        cube_ += symbol;
      }
    }
    if (cube_.size() > inputs_.size() + sums_.size()) {
      check_no_open_cube();
    }
    if (cube_.size() == inputs_.size() + sums_.size()) {
      add_cube(std::exchange(cube_, {}));
    }
  }

  void add_cube(std::string_view cube) {
    const std::string_view in = cube.substr(0, inputs_.size());
    const std::string_view out = cube.substr(inputs_.size());
    if (in.find_first_not_of("01-2") != std::string_view::npos ||
        out.find_first_not_of(output_symbols) != std::string_view::npos) {
      lines_.fail(fmt::format("expected inputs 0, 1 or - and outputs 0, 1, - or ~, not {}",
                              cited(lines_.line())));
    }
    std::vector<Wire> literals;
    for (std::size_t i = in.size(); i-- > 0;) {
      if (in[i] == '0' || in[i] == '1') {
        literals.push_back(inputs_[i].negated_if(in[i] == '0'));
      }
    }
    const Wire product = editor_.add_gate({GateType::conjunction}, literals);
    for (std::size_t i = 0; i < out.size(); ++i) {
      const std::size_t symbol = output_symbols.find(out[i]);
      if (first_line_with_[symbol] == 0) {
        first_line_with_[symbol] = lines_.number();
      }
      if (out[i] == '1' || out[i] == '4') {
        sums_[i].on.push_back(product);
      } else if (lists_no_on_set() && (out[i] == '0' || (type_ == "dr" && out[i] != '~'))) {
        sums_[i].off.push_back(product);
      }
    }
    ++cubes_;
  }

  void check_no_open_cube() const {
    if (!cube_.empty()) {
      lines_.fail(fmt::format("expected a cube of {} inputs and {} outputs, not {}", inputs_.size(),
                              sums_.size(), cited(cube_)));
    }
  }

  void check_complete() const {
    check_no_open_cube();
    if (const std::size_t declared = declared_cubes_.value_or(cubes_); declared != cubes_) {
      const std::string remark =
          fmt::format(".p says {} cubes, but there are {}", declared, cubes_);
      if (!ended_ && cubes_ < declared) {
        lines_.fail(remark + " and no .e: is the file cut short?");
      }
      notes_(lines_.located(remark));
    }
  }

  void name_ports(std::vector<Port>& ports, const Tokens& names, std::string_view prefix) const {
    if (!names.empty() && names.size() != ports.size()) {
      notes_(fmt::format("{}: {} names for {} columns", lines_.name(), names.size(), ports.size()));
    }
    for (std::size_t i = 0; i < ports.size(); ++i) {
      ports[i].name = i < names.size() ? std::string(names[i]) : port_name(prefix, i, ports.size());
    }
  }

  /// Says which of the file's sets do not count.
  void explain_sets() {
    const auto remark = [&](std::string_view symbols, const char* text) {
      for (const char symbol : symbols) {
        if (const std::size_t line = first_line_with_[output_symbols.find(symbol)]; line > 0) {
          editor_.set_line(line);
          editor_.remark(text);
        }
      }
    };
    if (const std::size_t line = first_line_with_[output_symbols.find('3')];
        line > 0 && lists_no_on_set()) {
      throw InputError(lines_.name(), line, "an output of 3 is ambiguous here; write 0 or ~");
    }
    if (lists_no_on_set()) {
      remark("14", "this type has no on-set, so outputs of 1 are ignored");
    }
    if (type_ == "dr") {
      remark("-2", "the don't-care set is taken as 0: each output is what no cube lists");
    } else if (type_ == "fd" || type_ == "fdr") {
      remark(
          "-2",
          "the don't-care set is ignored: each output is its on-set, even where the two overlap");
    }
    if (type_ == "fr" || type_ == "fdr") {
      remark("0",
             "the off-set is ignored: each output is its on-set, and 0 wherever that is not given");
    }
  }

  Netlist finish() {
    explain_sets();
    const GateType sum = type_ == "esop" ? GateType::parity : GateType::disjunction;
    for (const Sets& sets : sums_) {
      editor_.add_output(
          "", editor_.add_gate({sum, lists_no_on_set()}, lists_no_on_set() ? sets.off : sets.on));
    }
    Netlist netlist = std::move(editor_).finish();
    name_ports(netlist.inputs, in_.names, "x");
    name_ports(netlist.outputs, out_.names, "z");
    return netlist;
  }

  Lines lines_;
  const Notes& notes_;
  NetlistEditor editor_;
  Plane in_;
  Plane out_;
  Plane* open_names_ = nullptr;
  std::optional<std::size_t> declared_cubes_;
  std::size_t cubes_ = 0;
  bool ended_ = false;
  std::string cube_;
  std::vector<Wire> inputs_;
  std::vector<Sets> sums_;
  std::string type_ = "fd";
  /// Where an output first has one of the symbols of `output_symbols`.
  std::array<std::size_t, output_symbols.size()> first_line_with_{};
};

}  // namespace

Netlist read_pla(const Text& text, const Options& options) {
  for (Lines lines(text); lines.next();) {
    // Espresso's way to say that it minimised the complements of some outputs.
    if (std::string_view rest = lines.line(); rest.starts_with('#') &&
                                              is_keyword(take_token(rest, "#"), ".phase") &&
                                              rest.find('0') != std::string_view::npos) {
      options.notes(
          lines.located("outputs with a 0 in #.phase are built as listed, which is the complement "
                        "of the function that was minimised"));
    }
  }
  return PlaReader(text, options.notes).read();
}

}  // namespace chaindd::io
