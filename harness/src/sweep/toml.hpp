#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "support/io.hpp"

namespace chaindd::harness {

/// A value of a TOML file that knows where it stands. Only one file compiles the parser.
struct Toml {
  enum class Type : std::uint8_t { scalar, array, table };

  Type type = Type::scalar;
  std::string key;
  std::string text;         ///< Of a scalar.
  std::vector<Toml> items;  ///< In the order of the file.
  std::shared_ptr<const std::string> file;
  std::size_t line = 1;

  /// A table's entry, or null.
  [[nodiscard]] const Toml* find(const std::string& name) const;
  /// An array's items, or else this value alone.
  [[nodiscard]] std::vector<Toml> as_list() const;
  /// A scalar, or an array of scalars joined by commas, as on the command line.
  [[nodiscard]] std::string as_option() const;

  [[nodiscard]] InputError error(const std::string& cause) const { return {*file, line, cause}; }
};

Toml read_toml(const std::string& path);

}  // namespace chaindd::harness
