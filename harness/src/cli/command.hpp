#pragma once

#include <string>
#include <vector>

#include "support/settings.hpp"

namespace chaindd::harness {

/// Exit statuses. A command may also throw: InputError gives 2, LimitError and bad_alloc give 3.
inline constexpr int exit_done = 0;
inline constexpr int exit_differs = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_limit = 3;

struct Option {
  std::string name;   ///< Without dashes.
  std::string value;  ///< For the help: "FILE", "N" or "a|b|c". Empty for a flag.
  std::string help;
};

/// A command line after the command's name: its options, and the words that are none.
struct Arguments : Settings {
  std::vector<std::string> words;
};

struct Command {
  std::string name;
  std::string usage;  ///< What follows the name: "SOURCE [options]".
  std::string summary;
  /// What each word is, as in the usage; the numbers of words are checked against it.
  /// {"SOURCE"} also brings the sources' parameters, --data-dir and their help. A last "..."
  /// allows any number more.
  std::vector<std::string> words;
  std::vector<Option> options;
  std::vector<std::string> examples;  ///< Whole command lines.
  int (*run)(const Arguments&) = nullptr;

  [[nodiscard]] bool takes_source() const { return !words.empty() && words[0] == "SOURCE"; }
};

/// The table in commands/table.inc.
const std::vector<Command>& commands();

/// Its own options, then those that come with a source.
std::vector<Option> all_options(const Command& command);

}  // namespace chaindd::harness
