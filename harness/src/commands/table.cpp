#include "cli/command.hpp"

namespace chaindd::harness {

#define COMMAND(name) Command name##_command();
#include "commands/table.inc"
#undef COMMAND

const std::vector<Command>& commands() {
  static const std::vector<Command> table{
#define COMMAND(name) name##_command(),
#include "commands/table.inc"
#undef COMMAND
  };
  return table;
}

}  // namespace chaindd::harness
