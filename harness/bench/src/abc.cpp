#include "abc.hpp"

#include <filesystem>

#include "rows/row.hpp"
#include "support/subprocess.hpp"

// ABC is a program with its own copy of CUDD. Its times are those that it prints, to 0.01 s.
namespace chaindd::harness {
namespace {

double number_after(const std::string& label, const std::string& text) {
  const std::size_t found = text.rfind(label);
  if (found == std::string::npos) {
    throw Error("ABC did not print '" + label + "': " + text);
  }
  return std::stod(text.substr(found + label.size()));
}

struct Abc final : Measure {
  Abc(const char* its_command, const char* its_time_label, const char* its_answer_label,
      WholeField its_answer)
      : command(its_command),
        time_label(its_time_label),
        answer_label(its_answer_label),
        answer(std::move(its_answer)) {}

  [[nodiscard]] std::string name() const override { return "abc"; }
  [[nodiscard]] Columns columns(const Row& /*row*/) const override {
    return {answer, field::seconds};
  }
  void check(const Row& /*row*/, const Loader& /*loader*/) const override {}

  void measure(const Row& row, const Loader& loader) const override {
    // ABC would split the name of the folder at spaces.
    const std::filesystem::path input = row.request.argument_path;
    std::filesystem::current_path(input.parent_path());
    const std::string script = "read " + input.filename().string() + "; strash; " + command;
    const std::string text = run_tool({"berkeley-abc", "-c", script}, "berkeley-abc").output;
    loader.channel().cell(field::seconds, number_after(time_label, text));
    loader.channel().cell(answer, static_cast<std::uint64_t>(number_after(answer_label, text)));
  }

  std::string command;
  std::string time_label;
  std::string answer_label;
  WholeField answer;
};

}  // namespace

const Measure& abc_in_place_of(const Measure& ours) {
  static const Abc reach("reach -y -B 1000000000 -F 1000000000",
                         "Time =", "proved unreachable after", depth_of_search);
  static const Abc collapse("collapse -v", "construction time =", "BDD size =", field::nodes);
  return ours.name() == "reach" ? reach : collapse;
}

}  // namespace chaindd::harness
