#include "data/fetch.hpp"

#include <fmt/format.h>

#include "support/descriptor.hpp"
#include "support/io.hpp"
#include "support/note.hpp"
#include "support/sha256.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

ToolRun download(const std::string& url, const std::string& patience) {
  std::vector<std::string> words;
  for (const std::string_view word :
       tokens_of("curl --disable --silent --show-error --fail --location --globoff --max-filesize "
                 "16M --proto =https,http,file --proto-redir =https,http --speed-limit 100")) {
    words.emplace_back(word);
  }
  words.insert(words.end(),
               {"--connect-timeout", patience, "--speed-time", patience, "--url", url});
  return run_tool(words, "curl", std::size_t{16} << 20U);
}

}  // namespace

Option mirror_option(std::string& url) {
  return text_option("from", "URL", "a mirror of the author's repository, or of a data folder",
                     url);
}

Fetcher::Fetcher(const std::string& mirror, std::filesystem::path folder, int patience)
    : source_(mirror.empty() ? paper_repository : mirror),
      folder_(std::move(folder)),
      patience_(std::to_string(patience)) {
  if (!source_.starts_with("https://") && !source_.starts_with("http://") &&
      !source_.starts_with("file://")) {
    throw InputError("--from: '" + source_ + "' does not start with https://, http:// or file://");
  }
  source_.erase(source_.find_last_not_of('/') + 1);
}

void Fetcher::fetch(const PaperInput& input) const {
  const std::filesystem::path path = folder_ / input.file;
  make_folder(path.parent_path());
  OutputFile file(path);
  file.stream() << checked_download(input);
  file.commit();
  note("fetched " + input.file);
}

std::string Fetcher::checked_download(const PaperInput& input) const {
  const bool is_mirror = source_ != paper_repository;
  std::string url = fmt::format("{}/{}", is_mirror ? source_ : input.repository, input.path);
  ToolRun run = download(url, patience_);
  const bool timed_out = run.errors.starts_with("curl: (28)");
  if (!run.succeeded && !timed_out && is_mirror) {
    // A mirror may also be a copy of a data folder.
    if (ToolRun other = download(source_ + "/" + input.file, patience_); other.succeeded) {
      url = source_ + "/" + input.file;
      run = std::move(other);
    }
  }
  if (!run.succeeded) {
    throw Unavailable(fmt::format("cannot download {}: {}", url, run.errors));
  }
  if (sha256(run.output) == input.script_sha256) {
    run.output = order_in_script(run.output);
  }
  if (sha256(run.output) != input.sha256) {
    throw InputError(url +
                     " is not the expected file: its SHA-256 checksum differs; it was not kept");
  }
  return run.output;
}

}  // namespace chaindd::harness
