#include "cli/command.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

#define COMMAND(name) Command& name##_command();
#include "commands/table.inc"
#undef COMMAND

const std::vector<Command*>& commands() {
  static const std::vector<Command*> table{
#define COMMAND(name) &name##_command(),
#include "commands/table.inc"
#undef COMMAND
  };
  return table;
}

Command& find_command(const std::string& name) {
  std::vector<std::string> names;
  for (Command* command : commands()) {
    names.push_back(command->usage().name);
    if (names.back() == name) {
      return *command;
    }
  }
  if (name.starts_with('-')) {
    throw InputError("unknown option '" + name + "' before the command" +
                     suggestion(name, {"--help", "--version"}));
  }
  throw InputError("unknown command '" + name + "'" + suggestion_or_list(name, names));
}

}  // namespace chaindd::harness
