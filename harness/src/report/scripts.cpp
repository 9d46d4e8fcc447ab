#include "report/scripts.hpp"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>

#include "support/descriptor.hpp"
#include "support/installation.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// The exit status of plots/main.py when it cannot import matplotlib.
constexpr int lacks_matplotlib = 4;

/// Debian's matplotlib belongs to Debian's interpreter, which may not be the first on PATH.
std::vector<std::string> pythons_to_try() {
  const char* chosen = std::getenv("CHAINDD_PYTHON");
  if (chosen != nullptr && *chosen != '\0') {
    return {chosen};
  }
  return {"/usr/bin/python3", "python3"};
}

/// Unlike a pipe it never fills up, so neither side can block the other.
Descriptor file_in_memory(std::string_view content) {
  Descriptor file(::memfd_create("chaindd-plot", MFD_CLOEXEC));
  if (!file.is_open() || !write_all(file.get(), content) || ::lseek(file.get(), 0, SEEK_SET) != 0) {
    throw_file_error("write", "a temporary file");
  }
  return file;
}

std::string content_of(const Descriptor& file) {
  std::string content;
  ::lseek(file.get(), 0, SEEK_SET);
  while (read_some(file.get(), content)) {
  }
  return content;
}

/// The exit status, or nothing if the program could not be started.
std::optional<int> run_and_wait(std::vector<std::string> words,
                                const std::array<Descriptor, 3>& streams) {
  std::vector<char*> argv(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) {
    argv[i] = words[i].data();
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int number = 0; number < 3; ++number) {
    posix_spawn_file_actions_adddup2(&actions, streams[number].get(), number);
  }
  pid_t child = 0;
  const int error = ::posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    return std::nullopt;
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace

std::optional<std::string> run_plot_script(const std::vector<std::string>& arguments,
                                           std::string_view input) {
  for (const std::string& python : pythons_to_try()) {
    std::vector<std::string> words{python, "-B", "-X", "utf8",
                                   resource_folder("plots") / "main.py"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    const std::array streams{file_in_memory(input), file_in_memory({}), file_in_memory({})};
    const std::optional<int> status = run_and_wait(words, streams);
    if (!status || *status == lacks_matplotlib) {
      continue;
    }
    const std::string message(trimmed(content_of(streams[2])));
    if (*status != 0) {
      throw InputError(message.empty() ? python + " ended with status " + std::to_string(*status)
                                       : message);
    }
    if (!message.empty()) {
      note(message);
    }
    return content_of(streams[1]);
  }
  return std::nullopt;
}

std::string TableScript::run_on(const std::string& csv_path) {
  const Text csv = read_text(csv_path, note);
  add("name", csv.name);
  std::optional<std::string> output = run_plot_script(arguments_, csv.content);
  if (!output) {
    throw InputError("cannot " + arguments_.front() + "; " + std::string(how_to_get_matplotlib));
  }
  return std::move(*output);
}

}  // namespace chaindd::harness
