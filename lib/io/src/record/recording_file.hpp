#pragma once

#include <zlib.h>

#include <filesystem>
#include <memory>
#include <string_view>

namespace chaindd::io {

/// A file that grows in place, so that a crash leaves all that was written.
class RecordingFile {
 public:
  /// Replaces what the file holds.
  explicit RecordingFile(const std::filesystem::path& path);
  /// A file for one of the many managers and processes that share `path`, which costs none of them
  /// its recording: `path` itself, or a numbered one beside it.
  static std::unique_ptr<RecordingFile> one_of(const std::filesystem::path& path);
  RecordingFile(const RecordingFile&) = delete;
  RecordingFile& operator=(const RecordingFile&) = delete;
  ~RecordingFile() { release(); }

  /// A failure must not stop the recorded program, so close() reports it.
  void write(std::string_view text) noexcept;
  void close();

  /// Whether this is a forked child, which shares the file and must leave it alone.
  [[nodiscard]] bool is_inherited() const;

 private:
  RecordingFile(std::filesystem::path path, int descriptor);
  void release() noexcept;

  std::filesystem::path path_;
  gzFile file_ = nullptr;
  unsigned forks_;
  int error_ = 0;
};

}  // namespace chaindd::io
