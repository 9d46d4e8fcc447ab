#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/option.hpp"

namespace chaindd::harness {

inline constexpr std::string_view how_to_get_matplotlib =
    "install Python 3 with matplotlib (on Debian: apt-get install python3-matplotlib), or name "
    "such a Python in CHAINDD_PYTHON";

/// Runs plots/main.py and returns its standard output, or nothing if no Python has what it needs.
/// Its refusal of the input becomes an InputError.
std::optional<std::string> run_plot_script(const std::vector<std::string>& arguments,
                                           std::string_view input = {});

/// A job of that script that reads one CSV file. The script checks the values of its options.
class TableScript {
 public:
  explicit TableScript(const std::string& job) : arguments_{job} {}

  void add(const std::string& option, const std::string& value) {
    arguments_.push_back("--" + option + "=" + value);
  }
  /// An option of the command that is passed on.
  Option option(const std::string& name, std::string value, std::string help) {
    return {name, std::move(value), std::move(help),
            [this, name](const std::string& text) { add(name, text); }};
  }

  /// Gives the script's standard output.
  std::string run_on(const std::string& csv_path);

 private:
  std::vector<std::string> arguments_;
};

}  // namespace chaindd::harness
