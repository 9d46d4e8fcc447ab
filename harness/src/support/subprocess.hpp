#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "support/descriptor.hpp"

namespace chaindd::harness {

struct Pipe {
  Descriptor read_end;
  Descriptor write_end;
};

Pipe make_pipe();

/// As fork(), but it throws on failure, and the child is killed when this process ends.
pid_t fork_child();

struct ChildEnd {
  int status = 0;  ///< As from wait().
  std::size_t peak_memory = 0;
};

ChildEnd wait_for_child(pid_t id);

struct ToolRun {
  bool succeeded = false;
  std::string output;
  std::string errors;  ///< Trimmed.
};

/// Runs a program from PATH, without a shell. If there is none, throws an InputError that names
/// the Debian package. One that prints more than `most_output` bytes is stopped, and has failed.
ToolRun run_tool(const std::vector<std::string>& words, const std::string& package,
                 std::size_t most_output = SIZE_MAX);

}  // namespace chaindd::harness
