#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chaindd::harness {

inline constexpr std::string_view how_to_get_matplotlib =
    "install Python 3 with matplotlib (on Debian: apt-get install python3-matplotlib), or name "
    "such a Python in CHAINDD_PYTHON";

/// Runs plots/main.py and returns its standard output, or nothing if no Python has what it needs.
/// Its refusal of the input becomes an InputError.
std::optional<std::string> run_plot_script(const std::vector<std::string>& arguments,
                                           std::string_view input = {});

}  // namespace chaindd::harness
