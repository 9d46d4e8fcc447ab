#include <algorithm>
#include <chaindd/enumerate.hpp>
#include <chaindd/ranking.hpp>
#include <random>

#include "cli/command.hpp"
#include "rows/supervise.hpp"
#include "sources/source_choices.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// Up to so many words or boards are listed alphabetically instead of in the diagram's order.
constexpr unsigned most_sorted_solutions = 1'000'000;

class SolutionPrinter {
 public:
  SolutionPrinter(const Workload& workload, bool as_bits, std::ostream& out)
      : workload_(workload), as_bits_(as_bits), out_(out) {}

  void start_output(std::size_t index) {
    if (workload_.output_names.size() > 1) {
      prefix_ = workload_.output_names[index] + '\t';
    }
  }

  void list(const Function& f, std::uint64_t limit) {
    if (has_descriptions() && f.count() <= most_sorted_solutions) {
      std::vector<std::string> texts;
      for (const Set& solution : solutions(f)) {
        texts.push_back(text_of(solution));
      }
      std::ranges::sort(texts);
      texts.resize(std::min<std::uint64_t>(texts.size(), limit));
      for (const std::string& text : texts) {
        print(text);
      }
      return;
    }
    for (const Set& solution : solutions(f)) {
      if (limit-- == 0) {
        return;
      }
      print(text_of(solution));
    }
  }

  void sample(const Function& f, std::uint64_t count, std::mt19937_64& generator) {
    const Ranking ranking(f);
    while (count-- > 0) {
      print(text_of(ranking.sample(generator)));
    }
  }

 private:
  [[nodiscard]] bool has_descriptions() const { return !as_bits_ && workload_.describe_solution; }

  [[nodiscard]] std::string text_of(const Set& solution) const {
    if (has_descriptions()) {
      return workload_.describe_solution(solution);
    }
    std::string bits(workload_.variable_count, '0');
    for (const Variable variable : solution) {
      bits[variable] = '1';
    }
    if (as_bits_ || workload_.variable_names.empty()) {
      return bits;
    }
    std::string text;
    for (std::size_t variable = 0; variable < bits.size(); ++variable) {
      text.append(variable == 0 ? "" : " ").append(workload_.variable_names[variable]);
      text.append({'=', bits[variable]});
    }
    return text;
  }

  void print(const std::string& text) {
    const bool is_picture = text.find('\n') != std::string::npos;
    if (is_picture && !std::exchange(is_first_, false)) {
      out_ << '\n';
    }
    out_ << prefix_ << text << (text.ends_with('\n') ? "" : "\n");
  }

  const Workload& workload_;
  bool as_bits_;
  std::ostream& out_;
  std::string prefix_;
  bool is_first_ = true;
};

class SolutionsCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{
        number_option("limit", "N", "list at most so many of each output (default: all)", limit_),
        number_option("sample", "N", "draw so many of each output, uniformly and independently",
                      samples_),
        number_option("seed", "S", "for --sample (default: 1)", seed_),
        flag_option("bits", "print bit strings, first variable first, not words, boards or names",
                    as_bits_),
        parsed_option("kind", "KIND", "to build in; it changes no result (default: czdd)", kinds_,
                      parse_kinds),
        text_option("output", "FILE", "written whole or not at all (default: standard output)",
                    path_)};
    return {"solutions",
            "SOURCE [options]",
            "list or sample its solutions",
            {"SOURCE"},
            own + choices_.build_options(),
            source_.options(),
            {"chaindd solutions expr 'a & !b | c'", "chaindd solutions queens -n 8 --limit 2",
             "chaindd solutions words words.list --sample 10 --seed 7"}};
  }

  int run(const std::vector<std::string>& words) override {
    if (samples_ ? limit_ : seed_) {
      throw InputError(samples_ ? "give either --limit or --sample" : "--seed needs --sample");
    }
    if (kinds_.size() != 1) {
      throw InputError("'solutions' takes one --kind");
    }
    OutputFile file(path_);
    const Request request = source_.request(words);
    supervise(choices_.single(), file, [&](const Loader& loader, std::ostream& out) {
      const Workload workload = loader.read(request);
      const Model built = loader.build(workload, kinds_.front());
      loader.begin("listing solutions");
      print(workload, built.outputs, out);
    });
    return exit_done;
  }

 private:
  void print(const Workload& workload, const std::vector<Function>& outputs,
             std::ostream& out) const {
    SolutionPrinter printer(workload, as_bits_, out);
    std::mt19937_64 generator(seed_.value_or(1));
    for (std::size_t index = 0; index < outputs.size(); ++index) {
      const Function& f = outputs[index];
      printer.start_output(index);
      if (f.is_zero()) {
        note(outputs.size() == 1 ? "there is no solution"
                                 : "'" + workload.output_names[index] + "' has no solution");
      } else if (samples_) {
        printer.sample(f, *samples_, generator);
      } else {
        printer.list(f, limit_.value_or(UINT64_MAX));
      }
    }
  }

  SourceChoices source_;
  RowChoices choices_;
  std::optional<std::uint64_t> limit_;
  std::optional<std::uint64_t> samples_;
  std::optional<std::uint64_t> seed_;
  bool as_bits_ = false;
  std::vector<Kind> kinds_{Kind::czdd};
  std::string path_;
};

}  // namespace

Command& solutions_command() { return the<SolutionsCommand>(); }

}  // namespace chaindd::harness
