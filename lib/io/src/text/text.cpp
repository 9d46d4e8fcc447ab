#include "text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chaindd/io/errors.hpp>
#include <cstdint>
#include <string_view>
#include <utility>

#include "text/unicode.hpp"

namespace chaindd::io {
namespace {

constexpr std::string_view windows_1252 = "CP1252";
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// The line on which a prefix of a file ends.
std::size_t last_line_of(std::string_view prefix) {
  return 1 + std::max(std::count(prefix.begin(), prefix.end(), '\n'),
                      std::count(prefix.begin(), prefix.end(), '\r'));
}

/// Without a mark, UTF-16 shows by the zero bytes of its ASCII characters, all on one side.
const char* unmarked_utf16(std::string_view bytes) {
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (bytes.size() % 2 != 0 || 32 * more <= sample.size() || 4 * fewer > more) {
    return nullptr;
  }
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

const char* wide_encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr std::array marks{
      std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"},
      std::pair{"\xFF\xFE"sv, "UTF-16LE"}, std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
  for (const auto& [mark, encoding] : marks) {
    if (bytes.starts_with(mark)) {
      return encoding;
    }
  }
  return unmarked_utf16(bytes);
}

std::string transcode(Bytes& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(bytes.name, 0, fmt::format("this system cannot read {} text", encoding));
  }
  std::string text;
  std::array<char, 4096> buffer{};
  char* source = bytes.content.data();
  std::size_t unread = bytes.content.size();
  for (bool stuck = false; unread > 0 && !stuck;) {
    char* target = buffer.data();
    std::size_t room = buffer.size();
    stuck = iconv(converter, &source, &unread, &target, &room) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), target);
    if (stuck && encoding == windows_1252) {  // As on Windows, its five gaps are control codes.
      text += to_utf8(std::u32string(1, static_cast<unsigned char>(*source++)));
      --unread;
      stuck = false;
    }
  }
  iconv_close(converter);
  if (unread > 0) {
    throw InputError(bytes.name, last_line_of(text), fmt::format("broken {} text", encoding));
  }
  return text;
}

void refuse_binary(const std::string& name, std::string_view text) {
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    throw InputError(name, last_line_of(text.substr(0, nul)),
                     "a NUL byte: this is not a text file");
  }
}

std::string as_utf8(Bytes& bytes, const Notes& notes) {
  if (const char* encoding = wide_encoding_of(bytes.content)) {
    std::string text = transcode(bytes, encoding);
    refuse_binary(bytes.name, text);
    return text;
  }
  refuse_binary(bytes.name, bytes.content);
  const std::size_t valid = valid_utf8_length(bytes.content);
  if (valid == bytes.content.size()) {
    return std::move(bytes.content);
  }
  const std::size_t line = last_line_of(std::string_view(bytes.content).substr(0, valid));
  if (bytes.content.starts_with(utf8_mark)) {
    throw InputError(bytes.name, line, "broken UTF-8 text");
  }
  std::string text = transcode(bytes, windows_1252.data());
  notes(fmt::format("{}:{}: not UTF-8, so the file is read as Windows-1252", bytes.name, line));
  return text;
}

/// Marks are dropped everywhere, since files that were joined have them in the middle.
void normalise_line_ends(std::string& text) {
  if (text.ends_with('\x1A')) {  // The end-of-file mark of DOS.
    text.pop_back();
  }
  if (text.find('\r') == std::string::npos && text.find(utf8_mark) == std::string::npos) {
    return;
  }
  std::size_t kept = 0;
  for (std::string_view rest = text; !rest.empty();) {
    if (rest.starts_with(utf8_mark)) {
      rest.remove_prefix(utf8_mark.size());
    } else if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) {
      rest.remove_prefix(1);
    } else {
      text[kept++] = rest.front() == '\r' ? '\n' : rest.front();
      rest.remove_prefix(1);
    }
  }
  text.resize(kept);
}

}  // namespace

Text decode(Bytes bytes, const Notes& notes) {
  std::string content = as_utf8(bytes, notes);
  normalise_line_ends(content);
  return {std::move(bytes.name), std::move(content)};
}

Text read_text(const std::filesystem::path& path, const Notes& notes) {
  return decode(read_bytes(path), notes);
}

Text with_plain_spaces(Text text) {
  std::size_t kept = 0;
  for (std::string_view rest = text.content; !rest.empty();) {
    if (static_cast<unsigned char>(rest.front()) < 0x80U) {
      text.content[kept++] = rest.front();
      rest.remove_prefix(1);
      continue;
    }
    const std::string_view before = rest;
    const bool space = is_unicode_space(take_code_point(rest));
    for (const char byte : space ? " " : before.substr(0, before.size() - rest.size())) {
      text.content[kept++] = byte;
    }
  }
  text.content.resize(kept);
  return text;
}

}  // namespace chaindd::io
