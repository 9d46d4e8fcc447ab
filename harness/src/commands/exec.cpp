#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chaindd/io/recorder.hpp>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "cli/command.hpp"
#include "support/installation.hpp"
#include "support/io.hpp"
#include "support/kinds.hpp"
#include "support/note.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

volatile pid_t running_program = 0;

/// Puts our libbdd.so.0 ahead of the system's.
void offer_layers() {
  const std::filesystem::path folder = (program_folder() / "../lib/chaindd").lexically_normal();
  if (!exists(folder / "libbdd.so.0")) {
    throw InputError(
        fmt::format("cannot find libbdd.so.0 in {}; install chaindd again", folder.native()));
  }
  const char* const others = std::getenv("LD_LIBRARY_PATH");
  const bool has_others = others != nullptr && *others != '\0';
  setenv("LD_LIBRARY_PATH", (has_others ? folder.native() + ":" + others : folder.native()).c_str(),
         1);
}

/// Gives the status of wait(). The terminal sends Ctrl-C to the program too, and we pass on the
/// signals that are sent to us alone.
int run_to_end(std::vector<std::string> words) {
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  std::signal(SIGXFSZ, SIG_DFL);
  pid_t id = 0;
  if (const int error =
          posix_spawnp(&id, arguments[0], nullptr, nullptr, arguments.data(), environ)) {
    throw InputError(fmt::format("cannot run {}: {}", words[0], std::strerror(error)));
  }
  running_program = id;
  struct sigaction pass_on {};
  pass_on.sa_flags = SA_SIGINFO | SA_RESTART;
  pass_on.sa_sigaction = [](int signal, siginfo_t* origin, void* /*context*/) {
    if (origin->si_code != SI_KERNEL) {
      kill(running_program, signal);
    }
  };
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2}) {
    sigaction(signal, &pass_on, nullptr);
  }
  return wait_for_child(id).status;
}

class ExecCommand final : public Command {
 public:
  Usage usage() override {
    const auto parse_one_kind = [](const std::string& option, const std::string& text) {
      const std::vector<Kind> kinds = parse_kinds(option, text);
      if (kinds.size() != 1) {
        throw InputError("--kind: a program runs in one kind at a time");
      }
      return std::string(to_string(kinds.front()));
    };
    return {
        .name = "exec",
        .synopsis = "[options] -- PROGRAM [ARGUMENT...]",
        .summary = "run a BuDDy program on chaindd, and perhaps record it",
        .words = {"PROGRAM", "..."},
        .options = {parsed_option("kind", "KIND",
                                  "what works underneath (default: the package's own kind)", kind_,
                                  parse_one_kind),
                    number_option("threads", "N",
                                  "threads inside one operation; 0 for all cores (default: 1)",
                                  threads_, 0, 1024),
                    text_option("record", "FILE",
                                "write its operations to a .cmd or .cmd.gz script", recording_)},
        .examples = {"chaindd exec --kind czdd --record run.cmd -- maude proof.maude"}};
  }

  int run(const std::vector<std::string>& words) override {
    offer_layers();
    if (!kind_.empty()) {
      setenv("CHAINDD_KIND", kind_.c_str(), 1);
    }
    if (threads_) {
      setenv("CHAINDD_THREADS", std::to_string(*threads_).c_str(), 1);
    }
    if (!recording_.empty()) {
      const OutputFile is_writable(recording_);
      const std::filesystem::path path = std::filesystem::absolute(recording_);
      io::clear_recordings(path);
      setenv("CHAINDD_RECORD", path.c_str(), 1);
    }
    // Whatever makes a manager for the program gives this file a byte.
    const Descriptor witness(memfd_create("chaindd", MFD_CLOEXEC));
    const std::string path = fmt::format("/proc/{}/fd/{}", getpid(), witness.get());
    setenv("CHAINDD_USED", path.c_str(), 1);

    const int status = run_to_end(words);
    if (std::filesystem::file_size(path) == 0) {
      note(
          fmt::format("{} never used chaindd: it must load libbdd.so.0, be linked with "
                      "chaindd-cudd or import chaindd.dd",
                      words[0]));
    }
    if (WIFSIGNALED(status)) {
      std::signal(WTERMSIG(status), SIG_DFL);
      std::raise(WTERMSIG(status));
    }
    return WEXITSTATUS(status);
  }

 private:
  std::string kind_;
  std::optional<std::uint64_t> threads_;
  std::string recording_;
};

}  // namespace

Command& exec_command() { return the<ExecCommand>(); }

}  // namespace chaindd::harness
