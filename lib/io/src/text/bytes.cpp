#include "text/bytes.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <chaindd/io/text.hpp>
#include <cstring>
#include <istream>
#include <memory>
#include <new>
#include <vector>

#include "text/limits.hpp"
#include "text/recording_marks.hpp"

namespace chaindd::io {
namespace {

void check_file_size(const std::string& name, std::size_t size) {
  if (size > limits::file_bytes) {
    throw InputError(name, 0,
                     fmt::format("larger than the limit of {} GiB", limits::file_bytes >> 30U));
  }
}

/// Calls `fill(buffer, size)` until it gives no byte. In pieces, because a growing string would
/// briefly need the limit twice over. A recording has the limit of a plain file.
template <class Fill>
std::string read_to_end(const std::string& name, std::size_t limit, Fill fill) {
  std::vector<std::string> pieces;
  std::string buffer(std::size_t{1} << 16U, '\0');
  std::size_t total = 0;
  while (const std::size_t count = fill(buffer.data(), buffer.size())) {
    pieces.emplace_back(buffer, 0, count);
    total += count;
    if (total > limit && recording::starts_one(pieces.front())) {
      check_file_size(name, total);
    } else if (total > limit) {
      throw InputError(
          name, 0,
          fmt::format(
              "more than {} MiB, the limit for gzip data and pipes; give it as a plain file",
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

Bytes expanded(Bytes bytes) {
  constexpr std::string_view gzip_mark = "\x1F\x8B";
  if (!bytes.content.starts_with(gzip_mark)) {
    return bytes;
  }
  z_stream gzip{.next_in = reinterpret_cast<Bytef*>(bytes.content.data()),
                .avail_in = static_cast<uInt>(bytes.content.size())};
  if (inflateInit2(&gzip, 16 + MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&gzip, inflateEnd);
  int state = Z_OK;
  const auto fill = [&](char* buffer, std::size_t size) {
    gzip.next_out = reinterpret_cast<Bytef*>(buffer);
    gzip.avail_out = static_cast<uInt>(size);
    while (gzip.avail_out > 0 && state == Z_OK) {
      state = inflate(&gzip, Z_NO_FLUSH);
      const std::string_view rest(reinterpret_cast<char*>(gzip.next_in), gzip.avail_in);
      if (state == Z_STREAM_END && rest.starts_with(gzip_mark)) {  // Files that were joined.
        state = inflateReset(&gzip);
      }
    }
    if (state != Z_OK && state != Z_STREAM_END && state != Z_BUF_ERROR) {
      throw InputError(bytes.name, 0, "the gzip data is damaged");
    }
    return size - gzip.avail_out;
  };
  std::string content = read_to_end(bytes.name, max_stream_bytes, fill);
  // A recording that a crash has cut off is read up to the cut.
  if (state == Z_BUF_ERROR && !recording::starts_one(content)) {
    throw InputError(bytes.name, 0, "the gzip data is cut short");
  }
  return {bytes.name, std::move(content)};
}

}  // namespace

Bytes read_bytes(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : path;
  const auto check = [&](bool succeeded) {
    if (!succeeded) {
      throw InputError(fmt::format("cannot read {}: {}", name, std::strerror(errno)));
    }
  };
  const int file = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  check(file >= 0);
  const std::unique_ptr<const int, void (*)(const int*)> owner(&file,
                                                               [](const int* f) { close(*f); });
  struct stat status {};
  const bool regular = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
  check_file_size(name, regular ? status.st_size : 0);
  const auto fill = [&](char* buffer, std::size_t size) {
    const ssize_t count = TEMP_FAILURE_RETRY(::read(file, buffer, size));
    check(count >= 0);
    return static_cast<std::size_t>(count);
  };
  return expanded({name, read_to_end(name, regular ? limits::file_bytes : max_stream_bytes, fill)});
}

Bytes read_bytes(std::istream& in, const std::string& name) {
  if (!in) {
    throw InputError(name, 0, "the stream cannot be read");
  }
  const auto fill = [&](char* buffer, std::size_t size) {
    return static_cast<std::size_t>(in.rdbuf()->sgetn(buffer, static_cast<std::streamsize>(size)));
  };
  return expanded({name, read_to_end(name, max_stream_bytes, fill)});
}

}  // namespace chaindd::io
