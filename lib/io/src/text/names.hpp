#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace chaindd::io {

struct NameHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view name) const {
    return std::hash<std::string_view>()(name);
  }
};

/// Owns its keys, and finds them by string_view.
template <class Value>
using NameMap = std::unordered_map<std::string, Value, NameHash, std::equal_to<>>;

/// The prefix followed by `first`, `first` + 1, ...
std::vector<std::string> numbered_names(std::string_view prefix, std::size_t count,
                                        std::size_t first = 0);

/// How ABC names the nameless port `index` of `count`, such as "x07", so that its `cec` can pair
/// them.
std::string port_name(std::string_view prefix, std::size_t index, std::size_t count);

/// "f" for one output, and else "f0", "f1", ...
inline std::vector<std::string> default_output_names(std::size_t count) {
  return count == 1 ? std::vector<std::string>{"f"} : numbered_names("f", count);
}

/// Hands out names that differ from each other.
class DistinctNames {
 public:
  /// The wish itself if it is free, else the wish with "_2", "_3", ...
  std::string claim(const std::string& wish);

  /// Claims all wishes, in such a way that a made-up name never displaces a later wish.
  std::vector<std::string> claim_all(std::vector<std::string> wishes);

  /// The stem, extended by underscores until no claimed name is the result followed by digits.
  [[nodiscard]] std::string free_prefix(std::string stem) const;

 private:
  NameMap<std::size_t> last_suffix_;
};

/// A writer changes the names that its format cannot hold, and adds a comment for each, such as
/// `#.name Credit_Card "Credit Card"`. Other programs pass over those. A name that reading as text
/// would alter stands there in hexadecimal, without quotes.
class OriginalNames {
 public:
  /// The comment's line; empty if the name is the same, or the two reach the `longest` length.
  static std::string comment(std::string_view written, std::string_view original,
                             std::size_t longest = SIZE_MAX);

  OriginalNames() = default;
  /// Reads the comments at the start of the text.
  explicit OriginalNames(std::string_view text);
  /// Passes over any line but such a comment. Of several for one name, the last counts.
  void read(std::string_view line);
  void restore(std::string& name) const;

 private:
  NameMap<std::string> originals_;
};

}  // namespace chaindd::io
