#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace chaindd::harness {

/// Bad usage or bad input. The program prints the message and ends with status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(file + ":" + std::to_string(line) + ": " + cause) {}
};

}  // namespace chaindd::harness
