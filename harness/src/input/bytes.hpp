#pragma once

#include <string>

namespace chaindd::harness {

/// A file as it is stored, apart from gzip.
struct Bytes {
  std::string name;  ///< For messages.
  std::string content;
};

/// Reads a whole file, or standard input for "-". Gzip is recognised by its content.
Bytes read_bytes(const std::string& path);

}  // namespace chaindd::harness
