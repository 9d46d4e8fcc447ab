#include "cnf/question_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

using Topic = QuestionLines::Topic;

constexpr std::int64_t max_decimal_exponent = 10'000;
constexpr std::int64_t max_power_bits = std::int64_t{1} << 26U;

mpz_class power(const mpz_class& base, std::int64_t exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

/// Such as 3, -.25 or 5e-1.
std::optional<mpq_class> parse_decimal(std::string_view text) {
  const std::size_t e = text.find_first_of("eE");
  const auto exponent = e == std::string_view::npos ? 0 : to_integer(text.substr(e + 1));
  std::string digits(text.substr(0, e));
  const bool negative = digits.starts_with('-');
  digits.erase(0, negative || digits.starts_with('+') ? 1 : 0);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  if (!exponent || *exponent > max_decimal_exponent || *exponent < -max_decimal_exponent ||
      digits.empty() || !std::ranges::all_of(digits, is_digit)) {
    return std::nullopt;
  }
  const std::int64_t shift = *exponent - static_cast<std::int64_t>(digits.size() - point);
  mpq_class value(mpz_class(digits, 10) * power(10, std::max<std::int64_t>(shift, 0)),
                  power(10, std::max<std::int64_t>(-shift, 0)));
  value.canonicalize();
  return negative ? mpq_class(-value) : value;
}

/// A decimal, a fraction such as 1/3, or a power such as 2**3.
std::optional<mpq_class> parse_number(std::string_view text) {
  const std::size_t mark = text.find_first_of("/*^");
  std::optional<mpq_class> left = parse_decimal(text.substr(0, mark));
  if (!left || mark == std::string_view::npos) {
    return left;
  }
  if (text[mark] == '/') {
    const std::optional<mpq_class> right = parse_decimal(text.substr(mark + 1));
    return right && *right != 0 ? std::optional<mpq_class>(*left / *right) : std::nullopt;
  }
  const std::size_t length = text.substr(mark).starts_with("**") ? 2 : 1;
  const std::int64_t exponent = to_integer(text.substr(mark + length)).value_or(-1);
  const auto bits = static_cast<std::int64_t>(mpz_sizeinbase(left->get_num_mpz_t(), 2));
  if ((text[mark] == '*' && length == 1) || left->get_den() != 1 || *left < 0 || exponent < 0 ||
      exponent > max_power_bits / bits) {
    return std::nullopt;
  }
  return mpq_class(power(left->get_num(), exponent));
}

class QuestionParser {
 public:
  QuestionParser(std::size_t variables, const std::string& file, const Notes& notes)
      : variables_(variables), file_(file), notes_(notes) {}

  void read(const QuestionLines::Line& line) {
    line_ = line.number;
    const Tokens words = tokens_of(line.arguments);
    if (line.topic == Topic::type) {
      read_type(words);
    } else if (line.topic == Topic::multiplier) {
      read_multiplier(words);
    } else if (line.topic == Topic::show || line.topic == Topic::independent) {
      read_projection(words, shown_[line.topic == Topic::show ? 0 : 1]);
    } else if (line.topic == Topic::all_weights) {
      read_all_weights(words);
    } else {
      read_weight(words, line.topic == Topic::bare_weight);
    }
  }

  Question finish() && {
    const Projection& shown = shown_[shown_[0].first_line != 0 ? 0 : 1];
    if (shown_[1].first_line != 0 && shown.variables != shown_[1].variables) {
      line_ = shown_[1].first_line;
      fail(fmt::format("'c ind' lists other variables than 'c p show' on line {}",
                       shown.first_line));
    }
    if (type_line_ == 0) {
      question_.projected = shown.first_line != 0;
      question_.weighted = !weights_.empty();
    }
    if (shown.first_line != 0 && is_asked(question_.projected, shown.first_line, "projection")) {
      question_.hidden.assign(variables_, true);
      for (const Variable variable : shown.variables) {
        question_.hidden[variable] = false;
      }
    } else if (question_.projected && variables_ > 0) {
      note(type_line_,
           "no 'c p show' line lists variables, so all are counted; some counters count over none, "
           "which gives 1 for any formula that has a solution");
    }
    if (!weights_.empty() && is_asked(question_.weighted, first_weight_line_, "weights")) {
      complete_weights();
    }
    question_.weighted = question_.weighted || question_.multiplier.get_den() != 1;
    return std::move(question_);
  }

 private:
  struct Projection {
    std::set<Variable> variables;
    std::size_t first_line = 0;
  };

  struct Weight {
    mpq_class value;
    std::size_t line = 0;
  };

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(file_, line_, cause); }
  void note(std::size_t line, const std::string& remark) const {
    notes_(fmt::format("{}:{}: {}", file_, line, remark));
  }

  void claim(std::size_t& first_line, const std::string& what) const {
    if (first_line != 0) {
      fail(fmt::format("{} is repeated, first on line {}", what, first_line));
    }
    first_line = line_;
  }

  [[nodiscard]] bool is_asked(bool asked, std::size_t line, std::string_view what) const {
    if (!asked) {
      note(line,
           fmt::format("counting without the {}, as the type on line {} says", what, type_line_));
    }
    return asked;
  }

  [[nodiscard]] mpq_class number(std::string_view word, std::string_view what) const {
    if (std::optional<mpq_class> value = parse_number(word)) {
      return *value;
    }
    fail(
        fmt::format("expected {} such as 0.25, 1/4, 25e-2 or 2**3, with a decimal exponent of at "
                    "most {}, not {}",
                    what, max_decimal_exponent, cited(word)));
  }

  [[nodiscard]] Literal literal(std::string_view word, bool may_be_negative) const {
    const std::int64_t value = to_integer(word).value_or(0);
    const auto count = static_cast<std::int64_t>(variables_);
    if (value == 0 || value > count || value < (may_be_negative ? -count : 0)) {
      fail(fmt::format("expected {}one of the header's {} variables, not {}",
                       may_be_negative ? "a literal of " : "", variables_, cited(word)));
    }
    return {static_cast<Variable>(std::abs(value) - 1), value > 0};
  }

  void read_type(const Tokens& words) {
    claim(type_line_, "the type");
    const std::string type = lower_case(words.front());
    question_.projected = type == "pmc" || type == "pwmc" || type == "wpmc";
    question_.weighted = type == "wmc" || type == "pwmc" || type == "wpmc";
    if (!question_.projected && !question_.weighted && type != "mc") {
      fail("expected the type mc, pmc, wmc or pwmc, not " + cited(words.front()));
    }
  }

  void read_multiplier(const Tokens& words) {
    claim(multiplier_line_, "the multiplier");
    if (words.empty() || words.size() > (words.back() == "0" ? 2 : 1)) {
      fail("expected one number after 'MUST MULTIPLY BY'");
    }
    question_.multiplier = number(words.front(), "a multiplier");
  }

  void read_projection(const Tokens& words, Projection& shown) {
    if (words.empty() || words.back() != "0") {
      fail("the list of variables to count over does not end in 0");
    }
    shown.first_line = shown.first_line == 0 ? line_ : shown.first_line;
    for (const std::string_view word : std::span(words).first(words.size() - 1)) {
      shown.variables.insert(literal(word, false).variable);
    }
  }

  /// The form of miniC2D and PySDD: for each variable, the weight of true and that of false.
  void read_all_weights(const Tokens& words) {
    if (words.size() != 2 * variables_) {
      fail(fmt::format("expected two weights for each of the {} variables, but there are {} in all",
                       variables_, words.size()));
    }
    for (std::size_t i = 0; i < words.size(); ++i) {
      set_weight({static_cast<Variable>(i / 2), i % 2 == 0}, words[i]);
    }
  }

  const mpq_class& set_weight(Literal weighed, std::string_view word) {
    Weight& weight = weights_[weighed.variable][weighed.value ? 1 : 0];
    claim(weight.line, fmt::format("the weight of literal {}{}", weighed.value ? "" : "-",
                                   weighed.variable + 1));
    first_weight_line_ = first_weight_line_ == 0 ? line_ : first_weight_line_;
    return weight.value = number(word, "a weight");
  }

  /// A bare weight is Cachet's "w 3 0.25", or the same with a 0 as in the competition of 2020.
  void read_weight(const Tokens& words, bool is_bare) {
    const bool is_cachet = is_bare && words.size() == 2;
    if (!is_cachet && (words.size() != 3 || words[2] != "0")) {
      fail("expected a literal, its weight and 0");
    }
    const Literal weighed = literal(words[0], true);
    if (set_weight(weighed, words[1]) == -1 && is_cachet) {  // Its mark of an unweighted variable.
      weights_[weighed.variable] = {Weight{1, line_}, Weight{1, line_}};
    }
    is_cachet_ = is_cachet_ || is_cachet;
  }

  /// Cachet and the counters after it disagree on a variable without a weight.
  void note_cachets_reading() const {
    std::size_t lacking = 0;
    for (Variable variable = 0; variable < variables_; ++variable) {
      lacking +=
          weights_.contains(variable) || (!question_.hidden.empty() && question_.hidden[variable])
              ? 0
              : 1;
    }
    if (is_cachet_ && lacking > 0) {
      note(
          first_weight_line_,
          fmt::format("{} no 'w' line, so both values weigh 1; Cachet gives them 0.5, which would "
                      "divide the count by 2{}",
                      lacking == 1 ? "one variable has" : fmt::format("{} variables have", lacking),
                      lacking == 1 ? "" : fmt::format("^{}", lacking)));
    }
  }

  void complete_weights() {
    std::size_t completed = 0;
    std::size_t unused = 0;
    question_.weights.assign(variables_, {1, 1});
    for (auto& [variable, both] : weights_) {
      const std::size_t given = both[0].line != 0 ? 0 : 1;
      line_ = both[given].line;
      if (both[1 - given].line == 0) {
        if (both[given].value < 0 || both[given].value > 1) {
          fail("a weight outside 0 to 1 needs a weight for the opposite literal too");
        }
        both[1 - given].value = 1 - both[given].value;
        completed = completed == 0 ? line_ : completed;
      }
      if (!question_.hidden.empty() && question_.hidden[variable]) {
        unused = unused == 0 ? line_ : unused;
      } else {
        question_.weights[variable] = {both[0].value, both[1].value};
      }
    }
    if (completed != 0) {
      note(completed, is_cachet_
                          ? "where only one literal has a weight w, its opposite weighs 1 - w"
                          : "where only one literal has a weight w, its opposite weighs 1 - w; "
                            "some counters give it 1, which would make the count larger");
    }
    note_cachets_reading();
    if (unused != 0) {
      note(unused, "the weights of variables outside the projection are ignored");
    }
  }

  std::size_t variables_;
  const std::string& file_;
  const Notes& notes_;
  Question question_;
  std::array<Projection, 2> shown_;  // By "c p show" and by "c ind".
  std::map<Variable, std::array<Weight, 2>> weights_;
  std::size_t line_ = 0;
  std::size_t type_line_ = 0;
  std::size_t multiplier_line_ = 0;
  std::size_t first_weight_line_ = 0;
  bool is_cachet_ = false;
};

/// What follows the keywords, if the line starts with them.
std::optional<std::string_view> after(std::string_view keywords, std::string_view line) {
  while (!keywords.empty()) {
    if (!is_keyword(take_token(line), take_token(keywords))) {
      return std::nullopt;
    }
  }
  return line;
}

/// Whether keywords that may also begin a sentence do so here.
bool is_prose(Topic topic, std::string_view arguments) {
  const Tokens words = tokens_of(arguments);
  if (topic == Topic::type) {
    return words.empty() || (words.size() > 1 && !lower_case(words[0]).ends_with("mc"));
  }
  if (topic == Topic::independent || topic == Topic::show) {
    return !words.empty() && !to_integer(words.front()) && words.back() != "0";
  }
  return words.size() < 2 || !parse_number(words[0]) || !parse_number(words[1]);
}

}  // namespace

bool QuestionLines::take(std::string_view line, std::size_t number) {
  struct Opening {
    std::string_view keywords;
    Topic topic;
    bool may_be_prose = false;
  };
  static constexpr auto openings = std::to_array<Opening>({
      {"c t", Topic::type, true},
      {"c p show", Topic::show},
      {"c show", Topic::show, true},
      {"vp", Topic::show},
      {"c ind", Topic::independent, true},
      {"c p weight", Topic::weight},
      {"w", Topic::bare_weight},
      {"c w", Topic::bare_weight, true},
      {"c weights", Topic::all_weights, true},
      {"c must multiply by", Topic::multiplier},
  });
  for (const auto& [keywords, topic, may_be_prose] : openings) {
    if (const auto arguments = after(keywords, line);
        arguments && !(may_be_prose && is_prose(topic, *arguments))) {
      lines_.push_back({topic, *arguments, number});
      return true;
    }
  }
  return false;
}

Question QuestionLines::question(std::size_t variables, const std::string& file,
                                 const Notes& notes) const {
  QuestionParser parser(variables, file, notes);
  for (const Line& line : lines_) {
    parser.read(line);
  }
  return std::move(parser).finish();
}

void QuestionLines::note_ignored(const std::string& file, const Notes& notes) const {
  std::vector<std::string_view> ignored;
  std::size_t first = 0;
  for (const Line& line : lines_) {
    constexpr auto names = std::to_array<std::string_view>(
        {"", "projection", "projection", "weights", "weights", "weights", "multiplier"});
    const std::string_view name = names[static_cast<std::size_t>(line.topic)];
    if (!name.empty() && std::ranges::count(ignored, name) == 0) {
      first = ignored.empty() ? line.number : first;
      ignored.push_back(name);
    }
  }
  if (!ignored.empty()) {
    notes(
        fmt::format("{}:{}: building the whole formula, without its {}; 'chaindd count' counts "
                    "what the file asks for",
                    file, first, fmt::join(ignored, " and ")));
  }
}

}  // namespace chaindd::io
