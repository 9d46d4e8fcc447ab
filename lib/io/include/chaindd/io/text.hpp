#pragma once

#include <chaindd/io/errors.hpp>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text as people really save it, for readers of your own.
namespace chaindd::io {

/// The most that is read from a pipe or a stream, or expanded from gzip data.
inline constexpr std::size_t max_stream_bytes = std::size_t{128} << 20U;

/// UTF-8 without byte-order marks or NULs, whose lines end in a line feed.
struct Text {
  std::string name;     ///< For messages.
  std::string content;  ///< The whole text.
};

/// Reads a file, or standard input for "-". Accepts gzip; UTF-8, UTF-16, UTF-32 and, with a note,
/// Windows-1252; and LF, CRLF or CR.
Text read_text(const std::filesystem::path& path, const Notes& notes);

/// Turns no-break and other Unicode spaces, which come with pasted text, into ordinary ones.
Text with_plain_spaces(Text text);

/// The distinct words of a list with one a line: at least one, sorted by code point. With
/// `ascii_only`, any other symbol is an error.
std::vector<std::u32string> read_word_list(const Text& text, bool ascii_only);

/// Encodes code points.
std::string to_utf8(std::u32string_view symbols);
/// The length of the longest prefix that is well-formed UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

/// Without white space at either end.
std::string_view trimmed(std::string_view text);
/// The text before the first `mark`, or all of it.
inline std::string_view before(std::string_view text, char mark) {
  return text.substr(0, text.find(mark));
}
/// Pieces of a text.
using Tokens = std::vector<std::string_view>;
/// The pieces between white space and any of the `separators`. None is empty.
Tokens tokens_of(std::string_view text, std::string_view separators = {});
/// Removes and returns the first of those, which is empty at the end.
std::string_view take_token(std::string_view& text, std::string_view separators = {});
/// A whole decimal number, perhaps signed. One too large for the type becomes its largest value.
std::optional<std::int64_t> to_integer(std::string_view token);
/// With A to Z in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// A piece of the input for a message: in quotes, shortened, and without control characters.
std::string cited(std::string_view text);
/// "; did you mean 'x'?" for the candidate that `typed` nearly is, or nothing if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& candidates);
/// The suggestion, or else "; choose from a, b, c".
std::string suggestion_or_list(std::string_view typed, const std::vector<std::string>& candidates);

}  // namespace chaindd::io
