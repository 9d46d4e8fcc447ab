#include "cli/dispatch.hpp"

#include <fmt/format.h>

#include <chaindd/errors.hpp>
#include <csignal>
#include <cstdio>
#include <new>

#include "cli/help.hpp"
#include "cli/parse.hpp"
#include "support/awake_time.hpp"
#include "support/build_stamp.hpp"
#include "support/descriptor.hpp"
#include "support/interrupt.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

void check_word_count(const Usage& command, const std::vector<std::string>& words) {
  const std::string usage = "; usage: chaindd " + command.name + " " + command.synopsis;
  const bool is_open = !command.words.empty() && command.words.back() == "...";
  if (words.size() + (is_open ? 1 : 0) < command.words.size()) {
    throw InputError(command.words[words.size()] + " is missing" + usage);
  }
  if (words.size() > command.words.size() && !is_open && !command.takes_source()) {
    throw InputError("unexpected '" + words[command.words.size()] + "'" + usage);
  }
}

int print(const std::string& text) {
  write_file("-", text);
  return exit_done;
}

int run_words(const std::vector<std::string>& words) {
  if (words.empty()) {
    std::fputs(program_help().c_str(), stderr);
    return exit_bad_input;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    return print(words.size() > 1 ? command_help(find_command(words[1]).usage()) : program_help());
  }
  if (words[0] == "--version") {
    return print(fmt::format("chaindd {}\ncommit {}, {}, {}\n", build_stamp.version,
                             build_stamp.commit, build_stamp.compiler, build_stamp.type));
  }
  Command& command = find_command(words[0]);
  const Usage usage = command.usage();
  const auto others = parse_arguments(usage.all_options(), {words.begin() + 1, words.end()});
  if (!others) {
    return print(command_help(usage));
  }
  check_word_count(usage, *others);
  const int status = command.run(*others);
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw_file_error("write", "standard output");
  }
  return status;
}

}  // namespace

int dispatch(const std::vector<std::string>& words) {
  // A file-size limit then fails the write, like a full disk, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
  watch_for_suspensions();
  try {
    const int status = run_words(words);
    end_if_interrupted();
    return status;
  } catch (const LimitError& error) {
    note(error.what());
    return exit_limit;
  } catch (const std::bad_alloc&) {
    note("out of memory");
    return exit_limit;
  } catch (const std::exception& error) {
    note(error.what());
    return exit_bad_input;
  }
}

}  // namespace chaindd::harness
