#include <fmt/format.h>

#include "cli/source_arguments.hpp"
#include "data/fetch.hpp"
#include "support/note.hpp"
#include "support/sha256.hpp"

namespace chaindd::harness {
namespace {

int fetch_paper_inputs(const Arguments& arguments) {
  const Fetcher fetcher(arguments, 30);
  std::size_t lacking = 0;
  for (const PaperInput& input : paper_inputs()) {
    try {
      if (sha256_of_file(fetcher.folder() / input.file) != input.sha256) {
        fetcher.fetch(input);
      }
    } catch (const Fetcher::Unavailable&) {
      // A mirror of the author's repository has only the paper's inputs.
      if (!arguments.has("from") || input.repository == paper_repository) {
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

}  // namespace

Command fetch_data_command() {
  return {.name = "fetch-data",
          .usage = "[options]",
          .summary = "download the inputs of the paper and of the further experiments",
          .options = {mirror_option(), data_dir_option()},
          .examples = {"chaindd fetch-data",
                       "chaindd fetch-data --from file:///mnt/Cloud-BDD --data-dir data"},
          .run = fetch_paper_inputs};
}

}  // namespace chaindd::harness
