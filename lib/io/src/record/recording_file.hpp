#pragma once

#include <sys/types.h>
#include <zlib.h>

#include <chaindd/io/errors.hpp>
#include <filesystem>
#include <string_view>

namespace chaindd::io {

/// Another recorder, perhaps of another process, is writing the file.
class FileInUse : public InputError {
 public:
  using InputError::InputError;
};

/// A file that grows in place, so that a crash leaves all that was written.
class RecordingFile {
 public:
  explicit RecordingFile(const std::filesystem::path& path);
  RecordingFile(const RecordingFile&) = delete;
  RecordingFile& operator=(const RecordingFile&) = delete;
  ~RecordingFile() { release(); }

  /// A failure must not stop the recorded program, so close() reports it.
  void write(std::string_view text) noexcept;
  void close();

 private:
  void release() noexcept;
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  gzFile file_ = nullptr;
  pid_t owner_;  // A forked child shares the file, and must leave it alone.
  int error_ = 0;
};

}  // namespace chaindd::io
