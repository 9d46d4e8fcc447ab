#include "cli/command.hpp"
#include "cli/manual.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

class GenerateCommand final : public Command {
 public:
  Usage usage() override {
    return {.name = "generate",
            .synopsis = "man|bash-completion [options]",
            .summary = "print the manual page or the bash completion",
            .words = {"man|bash-completion"},
            .options = {text_option("output", "FILE", "default: standard output", path_)},
            .examples = {"chaindd generate bash-completion --output chaindd.bash"}};
  }

  int run(const std::vector<std::string>& words) override {
    const std::string& what = words.front();
    if (what != "man" && what != "bash-completion") {
      throw InputError("cannot generate '" + what + "'" +
                       suggestion_or_list(what, {"man", "bash-completion"}));
    }
    write_file(path_, what == "man" ? manual_page() : bash_completion());
    return exit_done;
  }

 private:
  std::string path_;
};

}  // namespace

Command& generate_command() { return the<GenerateCommand>(); }

}  // namespace chaindd::harness
