// ABC is a program with its own copy of CUDD. Its times are those it prints, to 0.01 s, which leave
// out its start and the reading of the file.
#include <filesystem>
#include <stdexcept>

#include "packages.hpp"
#include "support/subprocess.hpp"

namespace chaindd::bench {
namespace {

double number_after(const std::string& label, const std::string& text) {
  const std::size_t found = text.rfind(label);
  if (found == std::string::npos) {
    throw std::runtime_error("ABC did not print '" + label + "': " + text);
  }
  return std::stod(text.substr(found + label.size()));
}

}  // namespace

Measurement run_abc(const Case& of, Kind /*kind*/, unsigned /*threads*/) {
  const bool is_reach = std::holds_alternative<Reach>(of.work);
  // ABC would split the name of the folder at spaces.
  const std::filesystem::path input = input_of(of);
  std::filesystem::current_path(input.parent_path());
  const std::string commands = "read " + input.filename().string() + "; strash; " +
                               (is_reach ? "reach -y -B 1000000000 -F 1000000000" : "collapse -v");
  const std::string text = harness::run_tool({CHAINDD_ABC, "-c", commands}, "berkeley-abc").output;
  if (is_reach) {
    return {.seconds = number_after("Time =", text),
            .answer = number_after("proved unreachable after", text)};
  }
  return {.seconds = number_after("construction time =", text),
          .nodes = static_cast<std::size_t>(number_after("BDD size =", text))};
}

}  // namespace chaindd::bench
