#include "record/recording_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <pthread.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chaindd/io/recorder.hpp>
#include <chaindd/io/text.hpp>
#include <cstdlib>
#include <cstring>
#include <optional>

#include "text/recording_marks.hpp"

namespace chaindd::io {
namespace {

/// Names the path whose earlier recordings are gone, so that any found there are of this run.
constexpr const char* cleared_variable = "CHAINDD_RECORD_CLEARED";

/// How many lie between the first process that asked and this one. It is cheaper than getpid().
unsigned forks_so_far() {
  static unsigned forks = 0;
  [[maybe_unused]] static const int counting = pthread_atfork(nullptr, nullptr, [] { ++forks; });
  return forks;
}

[[noreturn]] void cannot_write(const std::filesystem::path& path, int error) {
  throw InputError(fmt::format("cannot write {}: {}", path.native(), std::strerror(error)));
}

/// The first file has no number. That of the others goes before ".cmd" or ".cmd.gz".
std::filesystem::path numbered(std::filesystem::path path, std::size_t number) {
  if (number == 1) {
    return path;
  }
  const std::string wrapper = path.extension() == ".gz" ? ".gz" : "";
  path.replace_extension(wrapper.empty() ? path.extension() : "");
  return path.replace_extension(fmt::format("{}{}{}", number, path.extension().native(), wrapper));
}

/// A locked descriptor, or nothing if another recorder has the file.
std::optional<int> open_alone(const std::filesystem::path& path) {
  for (;;) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0) {
      cannot_write(path, errno);
    }
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      close(descriptor);
      return std::nullopt;
    }
    struct stat held {};
    struct stat named {};
    if (fstat(descriptor, &held) != 0 ||
        (stat(path.c_str(), &named) == 0 && named.st_ino == held.st_ino)) {
      return descriptor;
    }
    close(descriptor);  // Whoever had the lock before has moved the file.
  }
}

int open_or_refuse(const std::filesystem::path& path) {
  if (const std::optional<int> descriptor = open_alone(path)) {
    return *descriptor;
  }
  throw InputError(path, 0, "another recorder is writing this file");
}

/// Not so a pipe, a device or a link such as /dev/stdout.
bool has_content(const std::filesystem::path& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

bool holds_recording(const std::filesystem::path& path) {
  std::array<char, 64> start{};
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "re"), gzclose);
  return file && gzread(file.get(), start.data(), start.size()) > 0 &&
         recording::starts_one({start.data(), start.size()});
}

/// Gives the file the first free number of `path`. Unlike rename(), link() replaces nothing.
bool set_aside(const std::filesystem::path& file, const std::filesystem::path& path) {
  for (std::size_t number = 2; link(file.c_str(), numbered(path, number).c_str()) != 0; ++number) {
    if (errno != EEXIST) {
      return false;
    }
  }
  return unlink(file.c_str()) == 0;
}

}  // namespace

void clear_recordings(const std::filesystem::path& path) {
  for (std::size_t number = 1; number == 1 || exists(numbered(path, number)); ++number) {
    const std::filesystem::path file = numbered(path, number);
    if (!has_content(file) || (number > 1 && !holds_recording(file))) {
      continue;
    }
    if (const std::optional<int> descriptor = open_alone(file)) {
      const int error =
          (number == 1 ? ftruncate(*descriptor, 0) : unlink(file.c_str())) == 0 ? 0 : errno;
      close(*descriptor);
      if (error != 0) {
        cannot_write(file, error);
      }
    }
  }
  setenv(cleared_variable, path.c_str(), 1);
}

std::unique_ptr<RecordingFile> RecordingFile::one_of(const std::filesystem::path& path) {
  static std::atomic<std::size_t> files = 0;
  const char* const cleared = std::getenv(cleared_variable);
  const bool is_cleared = cleared != nullptr && path == cleared;
  for (std::size_t number = ++files;;) {
    const std::filesystem::path file = numbered(path, number);
    const std::optional<int> descriptor = open_alone(file);
    if (descriptor && !has_content(file)) {
      return std::unique_ptr<RecordingFile>(new RecordingFile(file, *descriptor));
    }
    // Whoever runs a program again expects the new recording under the name that they gave.
    if (!descriptor || is_cleared || !set_aside(file, path)) {
      number = ++files;
    }
    if (descriptor) {
      ::close(*descriptor);
    }
  }
}

RecordingFile::RecordingFile(const std::filesystem::path& path)
    : RecordingFile(path, open_or_refuse(path)) {}

RecordingFile::RecordingFile(std::filesystem::path path, int descriptor)
    : path_(std::move(path)), forks_(forks_so_far()) {
  // A pipe or a device cannot be emptied, and need not be.
  error_ = ftruncate(descriptor, 0) == 0 || errno == EINVAL ? 0 : errno;
  file_ = gzdopen(descriptor, lower_case(path_.native()).ends_with(".gz") ? "w1" : "wT");
  if (file_ == nullptr) {
    ::close(descriptor);
    throw std::bad_alloc();
  }
}

bool RecordingFile::is_inherited() const { return forks_ != forks_so_far(); }

void RecordingFile::write(std::string_view text) noexcept {
  if (error_ == 0 && !is_inherited() &&
      (gzfwrite(text.data(), 1, text.size(), file_) != text.size() ||
       gzflush(file_, Z_SYNC_FLUSH) != Z_OK)) {
    error_ = errno;
  }
}

void RecordingFile::close() {
  release();
  if (error_ != 0) {
    cannot_write(path_, error_);
  }
}

void RecordingFile::release() noexcept {
  if (file_ != nullptr && !is_inherited() && gzclose(file_) != Z_OK && error_ == 0) {
    error_ = errno;
  }
  file_ = nullptr;
}

}  // namespace chaindd::io
