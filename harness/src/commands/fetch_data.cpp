#include <fmt/format.h>

#include <filesystem>

#include "cli/source_arguments.hpp"
#include "data/data_dir.hpp"
#include "data/paper_inputs.hpp"
#include "support/descriptor.hpp"
#include "support/io.hpp"
#include "support/note.hpp"
#include "support/sha256.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

ToolRun download(const std::string& url) {
  return run_tool({"curl",
                   "--disable",
                   "--silent",
                   "--show-error",
                   "--fail",
                   "--location",
                   "--globoff",
                   "--proto",
                   "=https,http,file",
                   "--proto-redir",
                   "=https,http",
                   "--connect-timeout",
                   "20",
                   "--speed-limit",
                   "100",
                   "--speed-time",
                   "30",
                   "--max-filesize",
                   "16M",
                   "--url",
                   url},
                  "curl", std::size_t{16} << 20U);
}

std::string checked_download(const PaperInput& input, const std::string& base) {
  std::string url = base + "/" + input.path;
  ToolRun run = download(url);
  if (!run.succeeded && base != paper_repository) {
    // A mirror may also be a copy of a data folder.
    if (ToolRun other = download(base + "/" + input.file); other.succeeded) {
      url = base + "/" + input.file;
      run = std::move(other);
    }
  }
  if (!run.succeeded) {
    throw InputError(fmt::format("cannot download {}: {}", url, run.errors));
  }
  if (sha256(run.output) == input.script_sha256) {
    run.output = order_in_script(run.output);
  }
  if (sha256(run.output) != input.sha256) {
    throw InputError(url +
                     " is not the paper's file: its SHA-256 checksum differs; it was not kept");
  }
  return run.output;
}

int fetch_paper_inputs(const Arguments& arguments) {
  std::string base = arguments.text("from", std::string(paper_repository));
  if (!base.starts_with("https://") && !base.starts_with("http://") &&
      !base.starts_with("file://")) {
    throw InputError("--from: '" + base + "' does not start with https://, http:// or file://");
  }
  base.erase(base.find_last_not_of('/') + 1);
  const std::filesystem::path folder = data_dir(arguments);
  for (const PaperInput& input : paper_inputs()) {
    const std::filesystem::path path = folder / input.file;
    if (sha256_of_file(path) != input.sha256) {
      make_folder(path.parent_path());
      OutputFile file(path);
      file.stream() << checked_download(input, base);
      file.commit();
      note("fetched " + input.file);
    }
  }
  note(fmt::format("all {} inputs are in {}, with the right checksums", paper_inputs().size(),
                   folder.string()));
  return exit_done;
}

}  // namespace

Command fetch_data_command() {
  return {.name = "fetch-data",
          .usage = "[options]",
          .summary = "download the paper's inputs",
          .options = {{"from", "URL", "a mirror of the author's repository, or of a data folder"},
                      data_dir_option()},
          .examples = {"chaindd fetch-data",
                       "chaindd fetch-data --from file:///mnt/Cloud-BDD --data-dir data"},
          .run = fetch_paper_inputs};
}

}  // namespace chaindd::harness
