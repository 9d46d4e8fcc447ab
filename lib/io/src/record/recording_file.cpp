#include "record/recording_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <chaindd/io/text.hpp>
#include <cstring>

namespace chaindd::io {

RecordingFile::RecordingFile(const std::filesystem::path& path) : path_(path), owner_(getpid()) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    error_ = errno;
    fail();
  }
  if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    ::close(descriptor);
    throw FileInUse(path, 0, "another recorder is writing this file");
  }
  // A pipe or a device cannot be emptied, and need not be.
  error_ = ftruncate(descriptor, 0) == 0 || errno == EINVAL ? 0 : errno;
  file_ = gzdopen(descriptor, lower_case(path.native()).ends_with(".gz") ? "w1" : "wT");
  if (file_ == nullptr) {
    ::close(descriptor);
    throw std::bad_alloc();
  }
}

void RecordingFile::write(std::string_view text) noexcept {
  if (error_ == 0 && getpid() == owner_ &&
      (gzfwrite(text.data(), 1, text.size(), file_) != text.size() ||
       gzflush(file_, Z_SYNC_FLUSH) != Z_OK)) {
    error_ = errno;
  }
}

void RecordingFile::close() {
  release();
  if (error_ != 0) {
    fail();
  }
}

void RecordingFile::release() noexcept {
  if (file_ != nullptr && getpid() == owner_ && gzclose(file_) != Z_OK && error_ == 0) {
    error_ = errno;
  }
  file_ = nullptr;
}

void RecordingFile::fail() const {
  throw InputError(fmt::format("cannot write {}: {}", path_.native(), std::strerror(error_)));
}

}  // namespace chaindd::io
