#pragma once

#include <iosfwd>
#include <string>

namespace chaindd::io {

/// A file as it is stored, apart from gzip.
struct Bytes {
  std::string name;  ///< For messages.
  std::string content;
};

/// Reads a whole file, or standard input for "-". Gzip is recognised by its content.
Bytes read_bytes(const std::string& path);
Bytes read_bytes(std::istream& in, const std::string& name);

}  // namespace chaindd::io
