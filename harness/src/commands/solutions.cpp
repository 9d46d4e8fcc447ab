#include <algorithm>
#include <chaindd/enumerate.hpp>
#include <chaindd/ranking.hpp>
#include <random>

#include "cli/command.hpp"
#include "cli/table_output.hpp"
#include "rows/json.hpp"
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
  SolutionPrinter(const Workload& workload, bool as_bits, TableFormat format, std::ostream& out)
      : workload_(workload), as_bits_(as_bits), format_(format), out_(out) {
    out_ << (format == TableFormat::csv    ? csv_record(names_of(columns_))
             : format == TableFormat::json ? "["
                                           : "");
  }

  void start_output(std::size_t index) { output_ = workload_.output_names[index]; }

  void finish() { out_ << (format_ == TableFormat::json ? "\n]\n" : ""); }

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
    const bool is_first = std::exchange(is_first_, false);
    if (format_ == TableFormat::csv) {
      out_ << csv_record({output_, text});
    } else if (format_ == TableFormat::json) {
      out_ << (is_first ? "\n  " : ",\n  ") << json_object(columns_, {output_, text});
    } else {
      const bool is_picture = text.find('\n') != std::string::npos;
      out_ << (is_picture && !is_first ? "\n" : "")
           << (workload_.output_names.size() > 1 ? output_ + '\t' : "") << text
           << (text.ends_with('\n') ? "" : "\n");
    }
  }

  const Columns columns_{"output", "solution"};
  const Workload& workload_;
  bool as_bits_;
  TableFormat format_;
  std::ostream& out_;
  std::string output_;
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
    };
    return {"solutions",
            "SOURCE [options]",
            "list or sample its solutions",
            {"SOURCE"},
            own + output_.options() + choices_.build_options(),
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
    const TableFormat format = output_.format();
    OutputFile file(output_.path);
    const Request request = source_.request(words);
    supervise(choices_.single(), file, [&](const Loader& loader, std::ostream& out) {
      const Workload workload = loader.read(request);
      const Model built = loader.build(workload, kinds_.front());
      loader.begin("listing solutions");
      SolutionPrinter printer(workload, as_bits_, format, out);
      print(workload, built.outputs, printer);
      printer.finish();
    });
    return exit_done;
  }

 private:
  void print(const Workload& workload, const std::vector<Function>& outputs,
             SolutionPrinter& printer) const {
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
  TableOutput output_;
};

}  // namespace

Command& solutions_command() { return the<SolutionsCommand>(); }

}  // namespace chaindd::harness
