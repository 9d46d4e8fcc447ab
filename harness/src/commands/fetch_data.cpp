#include <fmt/format.h>

#include "cli/source_arguments.hpp"
#include "data/fetch.hpp"
#include "support/note.hpp"
#include "support/sha256.hpp"

namespace chaindd::harness {
namespace {

int fetch_paper_inputs(const Arguments& arguments) {
  const Fetcher fetcher(arguments, 30);
  for (const PaperInput& input : paper_inputs()) {
    if (sha256_of_file(fetcher.folder() / input.file) != input.sha256) {
      fetcher.fetch(input);
    }
  }
  note(fmt::format("all {} inputs are in {}, with the right checksums", paper_inputs().size(),
                   fetcher.folder().string()));
  return exit_done;
}

}  // namespace

Command fetch_data_command() {
  return {.name = "fetch-data",
          .usage = "[options]",
          .summary = "download the paper's inputs",
          .options = {mirror_option(), data_dir_option()},
          .examples = {"chaindd fetch-data",
                       "chaindd fetch-data --from file:///mnt/Cloud-BDD --data-dir data"},
          .run = fetch_paper_inputs};
}

}  // namespace chaindd::harness
