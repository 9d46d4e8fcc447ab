#include "cli/command.hpp"
#include "cli/manual.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

int run_generate(const Arguments& arguments) {
  const std::string& what = arguments.words.front();
  if (what != "man" && what != "bash-completion") {
    throw InputError("cannot generate '" + what + "'" +
                     suggestion_or_list(what, {"man", "bash-completion"}));
  }
  write_file(arguments.text("output"), what == "man" ? manual_page() : bash_completion());
  return exit_done;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "man|bash-completion [options]",
          "print the manual page or the bash completion",
          {"man|bash-completion"},
          {{"output", "FILE", "default: standard output"}},
          {"chaindd generate bash-completion --output chaindd.bash"},
          run_generate};
}

}  // namespace chaindd::harness
