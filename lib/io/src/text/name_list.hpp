#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "text/tokens.hpp"

namespace chaindd::io {

/// Finds the names that a user lists among known ones, which must outlive it.
class NameIndex {
 public:
  explicit NameIndex(const std::vector<std::string>& names);

  /// The first position of the name.
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;

  /// Splits at commas and white space, except inside a known name.
  [[nodiscard]] Tokens split(std::string_view list) const;

 private:
  std::unordered_map<std::string_view, std::uint32_t> positions_;
  std::size_t most_tokens_ = 1;  ///< In any one name.
};

}  // namespace chaindd::io
