#include "input/bytes.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <new>
#include <vector>

#include "input/limits.hpp"
#include "support/input_error.hpp"

namespace chaindd::harness {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 20U;

struct GzipCloser {
  void operator()(gzFile file) const { gzclose(file); }
};
using GzipFile = std::unique_ptr<gzFile_s, GzipCloser>;

void check_gzip_state(gzFile file, const std::string& name) {
  const int system_error = errno;
  int code = Z_OK;
  gzerror(file, &code);
  if (code == Z_ERRNO) {
    throw InputError(fmt::format("cannot read {}: {}", name, std::strerror(system_error)));
  }
  if (code != Z_OK) {
    throw InputError(fmt::format("{}: the gzip data is {}", name,
                                 code == Z_BUF_ERROR ? "cut short" : "damaged"));
  }
}

/// In pieces, because a growing string would briefly need the limit twice over.
std::string read_to_end(gzFile file, const std::string& name, std::size_t limit) {
  std::vector<std::string> pieces;
  std::size_t total = 0;
  for (std::size_t wanted = 4096; gzeof(file) == 0; wanted = std::min(4 * wanted, piece_bytes)) {
    std::string& piece = pieces.emplace_back(wanted, '\0');
    const int count = gzread(file, piece.data(), static_cast<unsigned>(wanted));
    check_gzip_state(file, name);
    piece.resize(static_cast<std::size_t>(std::max(count, 0)));
    total += piece.size();
    if (total > limit) {
      throw InputError(fmt::format(
          "{}: more than {} MiB, the limit for gzip data and pipes; give it as a plain file", name,
          limit >> 20U));
    }
  }
  std::string content;
  content.reserve(total);
  for (std::string& piece : pieces) {
    content += piece;
    std::string().swap(piece);
  }
  return content;
}

}  // namespace

Bytes read_bytes(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : path;
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    throw InputError(fmt::format("cannot read {}: {}", name, std::strerror(errno)));
  }
  const GzipFile file(gzdopen(descriptor, "rb"));
  if (!file) {
    close(descriptor);
    throw std::bad_alloc();
  }
  struct stat status {};
  const bool regular = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  if (regular && static_cast<std::size_t>(status.st_size) > limits::file_bytes) {
    throw InputError(
        fmt::format("{}: larger than the limit of {} GiB", name, limits::file_bytes >> 30U));
  }
  const bool plain = gzdirect(file.get()) != 0;
  check_gzip_state(file.get(), name);
  return {name, read_to_end(file.get(), name,
                            regular && plain ? limits::file_bytes : limits::stream_bytes)};
}

}  // namespace chaindd::harness
