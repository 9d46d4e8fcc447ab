#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <string_view>

namespace chaindd::harness {

/// A file that is written whole or not at all. Make it before long work: the constructor throws an
/// InputError if the path cannot be written. Until commit() an existing file is untouched, and a
/// kill leaves nothing behind. "" and "-" are standard output; devices and pipes are written as is.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  std::ostream& stream();

  /// Throws an InputError if any write failed, as on a full disk.
  void commit();
  /// As commit(), without waiting for the disk: a power cut may then leave the file empty.
  void commit_quickly();

 private:
  class Writer;
  std::unique_ptr<Writer> writer_;
};

/// The same in one step.
void write_file(const std::string& path, std::string_view bytes);

/// Makes a folder and its parents, or throws an InputError.
void make_folder(const std::string& path);

}  // namespace chaindd::harness
