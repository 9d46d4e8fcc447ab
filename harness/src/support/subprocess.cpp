#include "support/subprocess.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "support/io.hpp"

namespace chaindd::harness {

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

pid_t fork_child() {
  std::signal(SIGCHLD, SIG_DFL);  // An inherited SIG_IGN would lose the child's status.
  const pid_t parent = ::getpid();
  const pid_t id = ::fork();
  if (id < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a process");
  }
  if (id == 0) {
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (::getppid() != parent) {
      ::_exit(1);
    }
  }
  return id;
}

ChildEnd wait_for_child(pid_t id) {
  int status = 0;
  rusage usage{};
  while (::wait4(id, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  return {status, static_cast<std::size_t>(usage.ru_maxrss) * 1024};
}

ToolRun run_tool(const std::vector<std::string>& words, const std::string& package,
                 std::size_t most_output) {
  constexpr int not_found = 127;
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) {
    pointers.push_back(const_cast<char*>(word.c_str()));
  }
  pointers.push_back(nullptr);
  Pipe output = make_pipe();
  const Descriptor errors(::memfd_create("errors", MFD_CLOEXEC));
  const pid_t id = fork_child();
  if (id == 0) {
    ::dup2(output.write_end.get(), STDOUT_FILENO);
    ::dup2(errors.get(), STDERR_FILENO);
    ::execvp(pointers.front(), pointers.data());
    ::_exit(not_found);
  }
  output.write_end = Descriptor();
  ToolRun run;
  while (read_some(output.read_end.get(), run.output)) {
    if (run.output.size() > most_output) {
      ::kill(id, SIGKILL);
      wait_for_child(id);
      return {false, "", "it is longer than " + std::to_string(most_output) + " bytes"};
    }
  }
  const int status = wait_for_child(id).status;
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) {
    throw InputError("cannot run " + words.front() + "; on Debian, install " + package);
  }
  run.succeeded = status == 0;
  ::lseek(errors.get(), 0, SEEK_SET);
  while (read_some(errors.get(), run.errors)) {
  }
  run.errors = std::string(trimmed(run.errors));
  return run;
}

}  // namespace chaindd::harness
