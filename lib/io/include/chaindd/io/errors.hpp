#pragma once

#include <chaindd/errors.hpp>
#include <cstddef>
#include <functional>
#include <string>

namespace chaindd::io {

/// A file cannot be read or written, is broken, or does not go with the options.
class InputError : public Error {
 public:
  using Error::Error;

  /// The message is "file:line: cause", or "file: cause" for line 0.
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : Error(file + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + cause),
        file_size_(file.size()),
        line_(line) {}

  /// Empty if the fault is not in a file.
  [[nodiscard]] std::string file() const { return {what(), file_size_}; }
  /// From 1; 0 if the fault is not in one line.
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t file_size_ = 0;
  std::size_t line_ = 0;
};

/// Receives remarks that do not stop the work, one line each, such as what a reader passed over.
using Notes = std::function<void(const std::string&)>;

}  // namespace chaindd::io
