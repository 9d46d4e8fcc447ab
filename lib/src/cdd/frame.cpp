#include "cdd/frame.hpp"

#include <algorithm>
#include <array>
#include <chaindd/cdd.hpp>
#include <cstdint>
#include <istream>
#include <ostream>

namespace chaindd::detail {
namespace {

// As in PNG, the signature shows a transfer that changed line ends or dropped the eighth bit.
constexpr std::string_view signature =
    "\x89"
    "CDD\r\n\x1A\n";
constexpr std::uint32_t format_version = 1;

constexpr auto crc_table = [] {
  std::array<std::uint32_t, 256> table{};
  for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = byte;
    for (int bit = 0; bit < 8; ++bit) {
      table[byte] = (table[byte] >> 1U) ^ (table[byte] % 2 == 1 ? 0xEDB88320U : 0U);
    }
  }
  return table;
}();

/// The CRC-32 of gzip and PNG.
std::uint32_t checksum(std::string_view head, std::string_view body) {
  std::uint32_t crc = UINT32_MAX;
  for (const std::string_view part : {head, body}) {
    for (const char byte : part) {
      crc = (crc >> 8U) ^ crc_table[(crc ^ static_cast<unsigned char>(byte)) & 0xFFU];
    }
  }
  return ~crc;
}

std::string to_little_endian(std::uint64_t value, std::size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value >>= 8U) {
    bytes += static_cast<char>(value & 0xFFU);
  }
  return bytes;
}

std::uint64_t from_little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) {
    value = (value << 8U) | static_cast<unsigned char>(bytes[i]);
  }
  return value;
}

/// In pieces, so that a false length cannot claim memory.
std::string read_exactly(std::istream& in, std::uint64_t size) {
  std::string bytes;
  while (bytes.size() < size) {
    const std::size_t piece = std::min<std::uint64_t>(size - bytes.size(), 1U << 20U);
    bytes.resize(bytes.size() + piece);
    if (!in.read(&bytes[bytes.size() - piece], static_cast<std::streamsize>(piece))) {
      throw FormatError("the .cdd data is cut short");
    }
  }
  return bytes;
}

}  // namespace

void write_cdd_frame(std::ostream& out, std::string_view body) {
  const std::string head = std::string(signature) + to_little_endian(format_version, 4) +
                           to_little_endian(body.size(), 8);
  const std::string tail = to_little_endian(checksum(head, body), 4);
  for (const std::string_view part : {std::string_view(head), body, std::string_view(tail)}) {
    out.write(part.data(), static_cast<std::streamsize>(part.size()));
  }
  if (!out.flush()) {
    throw Error("cannot write the .cdd data");
  }
}

std::string read_cdd_frame(std::istream& in) {
  std::string head = read_exactly(in, signature.size());
  if (head != signature) {
    throw FormatError("this is not .cdd data: it lacks the signature");
  }
  head += read_exactly(in, 12);
  const std::uint64_t version = from_little_endian(head.substr(signature.size(), 4));
  if (version != format_version) {
    throw FormatError("the .cdd data has version " + std::to_string(version) +
                      ", but this library reads version " + std::to_string(format_version));
  }
  std::string body = read_exactly(in, from_little_endian(head.substr(signature.size() + 4)));
  if (from_little_endian(read_exactly(in, 4)) != checksum(head, body)) {
    throw FormatError("the .cdd data is damaged: its checksum is wrong");
  }
  return body;
}

}  // namespace chaindd::detail
