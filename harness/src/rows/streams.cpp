#include "rows/streams.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <map>

#include "input/limits.hpp"
#include "support/descriptor.hpp"

namespace chaindd::harness {
namespace {

/// The copy stays open for the rest of the program. It ends just past what a reader accepts.
int copy_to_memory(int source, const std::string& name) {
  const int copy = ::memfd_create("input", 0);
  std::string chunk;
  for (std::size_t size = 0; size <= max_input_bytes && read_some(source, chunk); chunk.clear()) {
    if (!write_all(copy, chunk)) {
      throw_file_error("keep a copy of", name);
    }
    size += chunk.size();
  }
  return copy;
}

std::string rereadable(const std::string& path) {
  if (path == "-") {
    const Descriptor copy(copy_to_memory(STDIN_FILENO, "standard input"));
    ::dup2(copy.get(), STDIN_FILENO);
    return path;
  }
  struct stat status {};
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
