#include "support/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "support/io.hpp"

namespace chaindd::harness {

Descriptor::~Descriptor() {
  if (is_open()) {
    ::close(number_);
  }
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool read_some(int descriptor, std::string& bytes) {
  std::array<char, 1U << 16U> buffer;
  ssize_t size = 0;
  do {
    size = ::read(descriptor, buffer.data(), buffer.size());
  } while (size < 0 && errno == EINTR);
  if (size > 0) {
    bytes.append(buffer.data(), size);
  }
  return size > 0;
}

std::string read_if_present(const std::string& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string bytes;
  while (file.is_open() && read_some(file.get(), bytes)) {
  }
  return bytes;
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) {
    errno = error.value();
    throw_file_error("make the folder", path);
  }
}

void refuse_terminal(const std::string& path) {
  const bool is_standard = path.empty() || path == "-";
  std::error_code error;
  const Descriptor device(!is_standard && std::filesystem::is_character_file(path, error)
                              ? ::open(path.c_str(), O_WRONLY | O_NOCTTY | O_NONBLOCK)
                              : -1);
  if (::isatty(is_standard ? STDOUT_FILENO : device.get()) == 1) {
    throw InputError(
        "this format is binary, and would garble the terminal; give --output FILE, or redirect the "
        "output");
  }
}

void throw_file_error(std::string_view action, const std::string& path) {
  const std::string cause = std::strerror(errno);
  throw InputError("cannot " + std::string(action) + " '" + path + "': " + cause);
}

}  // namespace chaindd::harness
