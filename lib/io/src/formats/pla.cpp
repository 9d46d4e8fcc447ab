#include <fmt/format.h>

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

class PlaReader {
 public:
  PlaReader(const Text& text, const Notes& notes)
      : lines_(text, '#'), notes_(notes), editor_(text.name) {}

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
    return finish();
  }

 private:
  struct Plane {
    std::optional<std::size_t> width;
    Tokens names;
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
      const std::string type = lower_case(trimmed(rest));
      if (type != "f" && type != "fd" && type != "fr" && type != "fdr") {
        lines_.fail(fmt::format("expected the type f, fd, fr or fdr, not {}", cited(type)));
      }
    } else if (keyword == ".e" || keyword == ".end") {
      ended_ = true;
    } else if (keyword == ".phase" || keyword == ".pair") {
      notes_(lines_.located(keyword + " only guides minimisation, and is ignored"));
    } else if (keyword != ".model" && keyword != ".name") {
      lines_.fail(fmt::format("unsupported directive {}", cited(keyword)));
    }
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
        out.find_first_not_of("01-~234") != std::string_view::npos) {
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
      if (out[i] == '1' || out[i] == '4') {
        sums_[i].push_back(product);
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

  Netlist finish() {
    for (const std::vector<Wire>& products : sums_) {
      editor_.add_output("", editor_.add_gate({GateType::disjunction}, products));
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
  std::vector<std::vector<Wire>> sums_;
};

}  // namespace

Netlist read_pla(const Text& text, const Options& options) {
  return PlaReader(text, options.notes).read();
}

}  // namespace chaindd::io
