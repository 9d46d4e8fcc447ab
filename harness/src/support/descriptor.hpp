#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace chaindd::harness {

/// Owns a file descriptor, or none.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }

 private:
  int number_;
};

/// False, with errno set, unless every byte was written.
[[nodiscard]] bool write_all(int descriptor, std::string_view bytes);

/// Appends what one read gives. False at the end of the file or on an error.
bool read_some(int descriptor, std::string& bytes);

/// The bytes of a small file, as they are; none if it cannot be read.
std::string read_if_present(const std::string& path);

/// Makes a folder and its parents, or throws an InputError.
void make_folder(const std::string& path);

/// For a binary format: throws an InputError if this --output is a terminal.
void refuse_terminal(const std::string& path);

/// Throws the InputError "cannot ACTION 'PATH': " and what errno says.
[[noreturn]] void throw_file_error(std::string_view action, const std::string& path);

}  // namespace chaindd::harness
