#include <algorithm>
#include <chaindd/enumerate.hpp>
#include <chaindd/ranking.hpp>
#include <random>

#include "cli/command.hpp"
#include "cli/source_arguments.hpp"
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
      if (limit-- == 0 || !print(text_of(solution))) {
        return;
      }
    }
  }

  void sample(const Function& f, std::uint64_t count, std::mt19937_64& generator) {
    const Ranking ranking(f);
    while (count-- > 0 && print(text_of(ranking.sample(generator)))) {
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

  /// False once writing fails, since the solutions may never end.
  bool print(const std::string& text) {
    const bool is_picture = text.find('\n') != std::string::npos;
    if (is_picture && !std::exchange(is_first_, false)) {
      out_ << '\n';
    }
    return (out_ << prefix_ << text << (text.ends_with('\n') ? "" : "\n")).good();
  }

  const Workload& workload_;
  bool as_bits_;
  std::ostream& out_;
  std::string prefix_;
  bool is_first_ = true;
};

int print_solutions(const Arguments& arguments) {
  const bool sampling = arguments.has("sample");
  if (sampling ? arguments.has("limit") : arguments.has("seed")) {
    throw InputError(sampling ? "give either --limit or --sample" : "--seed needs --sample");
  }
  const std::uint64_t count = arguments.integer(sampling ? "sample" : "limit", UINT64_MAX);
  std::mt19937_64 generator(arguments.integer("seed", 1));
  const std::vector<Kind> kinds = parse_kinds("kind", arguments.text("kind", "czdd"));
  if (kinds.size() != 1) {
    throw InputError("'solutions' takes one --kind");
  }
  const Options options = read_build_options(arguments);
  OutputFile file(arguments.text("output"));
  const Workload workload = load_workload(arguments);

  const Model built =
      build_and_save_order(workload, kinds.front(), options, arguments.text("save-order"));
  SolutionPrinter printer(workload, arguments.flag("bits"), file.stream());
  for (std::size_t index = 0; index < built.outputs.size(); ++index) {
    const Function& f = built.outputs[index];
    printer.start_output(index);
    if (f.is_zero()) {
      note(built.outputs.size() == 1 ? "there is no solution"
                                     : "'" + workload.output_names[index] + "' has no solution");
    } else if (sampling) {
      printer.sample(f, count, generator);
    } else {
      printer.list(f, count);
    }
  }
  file.commit();
  return exit_done;
}

}  // namespace

Command solutions_command() {
  return {"solutions",
          "SOURCE [options]",
          "list or sample its solutions",
          {"SOURCE"},
          with_build_options(
              {{"limit", "N", "list at most so many of each output (default: all)"},
               {"sample", "N", "draw so many of each output, uniformly and independently"},
               {"seed", "S", "for --sample (default: 1)"},
               {"bits", "", "print bit strings, first variable first, not words, boards or names"},
               {"kind", "KIND", "to build in; it changes no result (default: czdd)"},
               {"output", "FILE", "written whole or not at all (default: standard output)"}}),
          {"chaindd solutions expr 'a & !b | c'", "chaindd solutions queens -n 8 --limit 2",
           "chaindd solutions words words.list --sample 10 --seed 7"},
          print_solutions};
}

}  // namespace chaindd::harness
