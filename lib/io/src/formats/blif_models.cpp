#include "formats/blif_models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chaindd/io/errors.hpp>
#include <utility>

#include "text/lines.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Timing, clocks, state encodings and Yosys's annotations do not change the logic.
bool is_blif_annotation(std::string_view keyword) {
  constexpr std::array prefixes{".area",     ".delay", ".wire",  ".input_",      ".output_",
                                ".default_", ".max_",  ".clock", ".cycle",       ".code",
                                ".cname",    ".attr",  ".param", ".latch_order", ".and_gate_delay"};
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](const char* prefix) { return keyword.starts_with(prefix); });
}

class BlifParser {
  using Statement = BlifModel::Statement;
  using Type = Statement::Type;

 public:
  BlifParser(const Text& text, const Notes& notes) : lines_(text, '#'), notes_(notes) {}

  std::vector<BlifModel> parse() && {
    while (next_tokens()) {
      if (tokens_.front().starts_with('.')) {
        in_cover_ = false;
        read_directive(lower_case(tokens_.front()));
      } else {
        read_row();
      }
    }
    if (models_.empty()) {
      lines_.fail("the file has no model");
    }
    return std::move(models_);
  }

 private:
  /// Joins lines that end in a backslash.
  bool next_tokens() {
    tokens_.clear();
    for (bool continued = true; (continued || tokens_.empty()) && lines_.next();) {
      if (tokens_.empty()) {
        line_ = lines_.number();
      }
      std::string_view rest = lines_.line();
      // A backslash before the end of the file or a directive is the last letter of a name.
      continued = rest.ends_with('\\') && (rest.size() == 1 || is_space(rest[rest.size() - 2]) ||
                                           !next_line_is_directive());
      rest.remove_suffix(continued ? 1 : 0);
      for (auto token = take_token(rest); !token.empty(); token = take_token(rest)) {
        tokens_.push_back(token);
      }
      continued = continued && !next_line_is_directive();
    }
    return !tokens_.empty();
  }

  [[nodiscard]] bool next_line_is_directive() const {
    Lines ahead = lines_;
    return !ahead.next() || ahead.line().starts_with('.');
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(lines_.name(), line_, cause);
  }

  void read_directive(const std::string& keyword) {
    if (keyword == ".model") {
      models_.emplace_back().name = tokens_.size() > 1 ? tokens_[1] : "";
      models_.back().line = line_;
      in_model_ = true;
    } else if (keyword == ".inputs" || keyword == ".input") {
      add_ports(Type::inputs);
    } else if (keyword == ".outputs" || keyword == ".output") {
      add_ports(Type::outputs);
    } else if (keyword == ".names") {
      add(Type::names, 1, tokens_.size()).logic = {GateType::cover};
      in_cover_ = true;
    } else if (keyword == ".conn" || keyword == ".barbuf") {
      add(Type::names, 2, 2).logic = {GateType::conjunction};
    } else if (keyword == ".latch") {
      add_latch();
    } else if (keyword == ".subckt" ||
               (keyword == ".gate" && tokens_.size() > 1 && tokens_[1].starts_with('$'))) {
      add_subckt();
    } else if (keyword == ".clock") {
      add_clocks();
    } else if (keyword == ".blackbox") {
      model().is_black_box = true;
    } else if (keyword == ".exdc") {
      notes_(lines_.located("the external don't-cares (.exdc) are ignored"));
      skip_to(".end");
      in_model_ = false;
    } else if (keyword == ".start_kiss") {
      notes_(lines_.located("the state table (.start_kiss) is ignored; only gates are built"));
      skip_to(".end_kiss");
    } else if (keyword == ".end") {
      in_model_ = false;
    } else if (keyword == ".gate" || keyword == ".mlatch" || keyword == ".search") {
      fail(fmt::format("{} needs another file; write the circuit with .names alone", keyword));
    } else if (!is_blif_annotation(keyword)) {
      fail(fmt::format("unknown directive {}", cited(tokens_.front())));
    }
  }

  void skip_to(std::string_view keyword) {
    while (next_tokens() && !is_keyword(tokens_.front(), keyword)) {
      if (is_keyword(tokens_.front(), ".model")) {
        fail(fmt::format("{} is missing before this model", keyword));
      }
    }
  }

  /// The first model needs no `.model` line.
  BlifModel& model() {
    if (!in_model_ && !models_.empty()) {
      fail(fmt::format("{} after .end", cited(tokens_.front())));
    }
    in_model_ = true;
    return models_.empty() ? models_.emplace_back() : models_.back();
  }

  BlifModel::Net net(std::string_view name) {
    BlifModel& owner = model();
    const auto [entry, is_new] = owner.nets.try_emplace(name, owner.net_names.size());
    if (is_new) {
      owner.net_names.push_back(name);
      owner.is_port.push_back(false);
    }
    return entry->second;
  }

  /// Takes up to `most` of the directive's arguments as nets.
  Statement& add(Type type, std::size_t fewest, std::size_t most) {
    if (tokens_.size() <= fewest) {
      fail(fmt::format("{} lacks an argument", cited(tokens_.front())));
    }
    Statement& statement = model().statements.emplace_back(Statement{type, line_});
    for (std::size_t i = 1; i < tokens_.size() && i <= most; ++i) {
      statement.nets.push_back(net(tokens_[i]));
    }
    return statement;
  }

  void add_ports(Type type) {
    for (const BlifModel::Net port : add(type, 0, tokens_.size()).nets) {
      model().is_port[port] = true;
    }
    model().declares_ports = true;
  }

  void add_clocks() {
    for (const std::string_view name : std::span(tokens_).subspan(1)) {
      const BlifModel::Net clock = net(name);
      model().is_port[clock] = true;
      model().clocks.insert(clock);
    }
  }

  /// `.latch input output [type control] [reset]`
  void add_latch() {
    Statement& latch = add(Type::latch, 2, 2);
    if (const std::string_view last = tokens_.back(); tokens_.size() % 2 == 0) {
      if (last.size() != 1 || last < "0" || last > "3") {
        fail(fmt::format("expected the reset value 0, 1, 2 or 3, not {}", cited(last)));
      }
      latch.reset = last.front();
    }
    if (tokens_.size() > 6) {
      fail("expected .latch INPUT OUTPUT [TYPE CLOCK] [RESET]");
    }
    if (tokens_.size() > 4 && !is_keyword(tokens_[4], "nil")) {
      latch.model = tokens_[3];
      latch.nets.push_back(net(tokens_[4]));
    }
  }

  void add_subckt() {
    Statement& subckt = add(Type::subckt, 1, 0);
    subckt.model = tokens_[1];
    Tokens ends;
    std::size_t signs = 0;
    for (std::string_view token : std::span(tokens_).subspan(2)) {
      signs += std::count(token.begin(), token.end(), '=');
      for (auto end = take_token(token, "="); !end.empty(); end = take_token(token, "=")) {
        ends.push_back(end);
      }
    }
    if (ends.size() != 2 * signs) {
      fail("expected .subckt MODEL formal=actual ...");
    }
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      subckt.formals.push_back(ends[i]);
      subckt.nets.push_back(net(ends[i + 1]));
    }
  }

  void read_row() {
    if (!in_cover_) {
      fail(fmt::format("expected a directive such as .names, not {}", cited(tokens_.front())));
    }
    Statement& cover = model().statements.back();
    const std::size_t inputs = cover.nets.size() - 1;
    std::string row;
    for (const std::string_view token : tokens_) {
      row += token;
    }
    if (row.size() != inputs + 1 || tokens_.back().size() != 1 || row.back() == '-' ||
        row.find_first_not_of("01-") != std::string::npos) {
      fail(fmt::format("expected a row of {} inputs (0, 1 or -) and an output (0 or 1), not {}",
                       inputs, cited(lines_.line())));
    }
    const bool off_set = row.back() == '0';
    const bool has_rows = !cover.table.empty() || cover.logic.type != GateType::cover;
    if (has_rows && cover.logic.inverted != off_set) {
      fail("the cover mixes rows for output 0 and output 1");
    }
    cover.logic = {inputs == 0 ? GateType::conjunction : GateType::cover, off_set};
    cover.table.append(row, 0, inputs);
  }

  Lines lines_;
  const Notes& notes_;
  Tokens tokens_;
  std::size_t line_ = 1;
  std::vector<BlifModel> models_;
  bool in_model_ = false;
  bool in_cover_ = false;
};

}  // namespace

std::vector<BlifModel> read_blif_models(const Text& text, const Notes& notes) {
  return BlifParser(text, notes).parse();
}

}  // namespace chaindd::io
