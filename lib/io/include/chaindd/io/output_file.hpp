#pragma once

#include <filesystem>
#include <memory>
#include <ostream>
#include <string_view>

namespace chaindd::io {

/// A file that is written whole or not at all. Until commit() an existing file is untouched, and a
/// kill leaves nothing behind. "" and "-" are standard output. Devices, pipes and open descriptors
/// such as /dev/fd/3 are written as they are.
class OutputFile {
 public:
  /// Make it before long work: this throws an InputError if the path cannot be written.
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Takes the content.
  std::ostream& stream();

  /// Puts the file in place. Throws an InputError if any write failed, as on a full disk.
  void commit();
  /// As commit(), without waiting for the disk: a power cut may then leave the file empty.
  void commit_quickly();

 private:
  class Writer;
  std::unique_ptr<Writer> writer_;
};

/// An OutputFile in one step.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace chaindd::io
