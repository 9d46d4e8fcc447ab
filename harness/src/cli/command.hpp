#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/option.hpp"

namespace chaindd::harness {

/// Exit statuses. A command may also throw: InputError gives 2, LimitError and bad_alloc give 3.
inline constexpr int exit_done = 0;
inline constexpr int exit_differs = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_limit = 3;

/// How a command is called. The parser, the help, the manual page and the completion all read it.
struct Usage {
  std::string name;
  std::string synopsis;  ///< What follows the name: "SOURCE [options]".
  std::string summary;
  /// What each word is, as in the synopsis. A last "..." allows any number more, and so does
  /// "SOURCE".
  std::vector<std::string> words;
  OptionList options;
  OptionList source_options;          ///< Those that come with a SOURCE.
  std::vector<std::string> examples;  ///< Whole command lines.

  [[nodiscard]] bool takes_source() const { return !source_options.empty(); }
  [[nodiscard]] OptionList all_options() const { return options + source_options; }
};

/// One command of the program. Its members hold its options, which usage() ties to their names.
class Command {
 public:
  virtual ~Command() = default;

  virtual Usage usage() = 0;
  /// Called once the options have been taken, with the other words. Gives the exit status.
  virtual int run(const std::vector<std::string>& words) = 0;
};

/// The program's one object of a command's class.
template <class Concrete>
Command& the() {
  static Concrete command;
  return command;
}

/// The table in commands/table.inc.
const std::vector<Command*>& commands();

/// Throws an InputError if there is none of this name.
Command& find_command(const std::string& name);

}  // namespace chaindd::harness
