#include "rows/streams.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <map>

#include "support/descriptor.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

/// The copy stays open for the rest of the program.
int copy_to_memory(int source, const std::string& name) {
  const int copy = ::memfd_create("input", 0);
  std::size_t size = 0;
  for (std::string chunk; read_some(source, chunk); chunk.clear()) {
    size += chunk.size();
    if (size > max_stream_bytes) {
      throw InputError(name + " is longer than " + std::to_string(max_stream_bytes >> 20U) +
                       " MB, the limit for a pipe; save it as a file");
    }
    if (!write_all(copy, chunk)) {
      throw_file_error("keep a copy of", name);
    }
  }
  ::lseek(copy, 0, SEEK_SET);
  return copy;
}

std::string rereadable(const std::string& path) {
  struct stat status {};
  if (path == "-") {
    const bool is_whole_file = ::fstat(STDIN_FILENO, &status) == 0 && S_ISREG(status.st_mode) &&
                               ::lseek(STDIN_FILENO, 0, SEEK_CUR) == 0;
    if (!is_whole_file) {
      const Descriptor copy(copy_to_memory(STDIN_FILENO, "standard input"));
      ::dup2(copy.get(), STDIN_FILENO);
    }
    return path;
  }
  if (::stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode)) {
    return path;
  }
  const Descriptor pipe(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!pipe.is_open()) {
    throw_file_error("read", path);
  }
  return "/dev/fd/" + std::to_string(copy_to_memory(pipe.get(), path));
}

}  // namespace

void keep_streams(std::vector<Row>& rows) {
  std::map<std::string, std::string> replacements;
  for (Row& row : rows) {
    for (std::string* path : {&row.request.argument_path, &row.request.order_path}) {
      const auto [entry, is_new] = replacements.try_emplace(*path);
      if (is_new) {
        entry->second = rereadable(*path);
      }
      *path = entry->second;
    }
  }
}

}  // namespace chaindd::harness
