#include <fmt/format.h>

#include "cli/command.hpp"
#include "data/data_dir.hpp"
#include "data/fetch.hpp"
#include "support/note.hpp"
#include "support/sha256.hpp"

namespace chaindd::harness {
namespace {

class FetchDataCommand final : public Command {
 public:
  Usage usage() override {
    return {.name = "fetch-data",
            .synopsis = "[options]",
            .summary = "download the inputs of the paper and of the further experiments",
            .options = {mirror_option(mirror_), places_.option()},
            .examples = {"chaindd fetch-data",
                         "chaindd fetch-data --from file:///mnt/Cloud-BDD --data-dir data"}};
  }

  int run(const std::vector<std::string>& /*words*/) override {
    const Fetcher fetcher(mirror_, places_.data_folder(), 30);
    std::size_t lacking = 0;
    for (const PaperInput& input : paper_inputs()) {
      try {
        if (sha256_of_file(fetcher.folder() / input.file) != input.sha256) {
          fetcher.fetch(input);
        }
      } catch (const Fetcher::Unavailable&) {
        // A mirror of the author's repository has only the paper's inputs.
        if (mirror_.empty() || input.repository == paper_repository) {
          throw;
        }
        ++lacking;
      }
    }
    if (lacking > 0) {
      note(fmt::format("the mirror lacks {} inputs of the experiments beyond the paper", lacking));
    }
    note(fmt::format("{}{} inputs are in {}, with the right checksums", lacking == 0 ? "all " : "",
                     paper_inputs().size() - lacking, fetcher.folder().string()));
    return exit_done;
  }

 private:
  std::string mirror_;
  Places places_;
};

}  // namespace

Command& fetch_data_command() { return the<FetchDataCommand>(); }

}  // namespace chaindd::harness
