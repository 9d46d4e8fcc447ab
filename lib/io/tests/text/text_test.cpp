#include "text/text.hpp"

#include "../formats/truth.hpp"

namespace chaindd::io::test {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) {
  std::string notes;
  const Text text = decode({"in", bytes}, [&](const std::string& remark) { notes += remark; });
  return text.content + notes;
}

TEST(Text, IsTheSameInEveryEncoding) {
  for (const std::string& bytes :
       {"aä\nb"s, "aä\r\nb"s, "aä\rb\x1A"s, "\uFEFFaä\r\r\nb"s, "\xFF\xFE\x61\0\xE4\0\n\0b\0"s,
        "\xFE\xFF\0a\0\xE4\0\r\0b"s, "a\0\xE4\0\n\0b\0"s,
        "\xFF\xFE\0\0a\0\0\0\xE4\0\0\0\n\0\0\0b\0\0\0"s}) {
    EXPECT_EQ(decoded(bytes), "aä\nb");
  }
  EXPECT_EQ(decoded("\n\x81\x80"), "\n\u0081€in:2: not UTF-8, so the file is read as Windows-1252");
}

TEST(Text, RefusesWhatIsNotText) {
  EXPECT_EQ(refusal([] { decoded("ab\nc\0"s); }), "in:2: a NUL byte: this is not a text file");
  EXPECT_EQ(refusal([] { decoded("\xFF\xFE\x61\0\0\xD8"s); }), "in:1: broken UTF-16LE text");
  EXPECT_EQ(refusal([] { decoded("\uFEFF\xC0\x80"); }), "in:1: broken UTF-8 text");
}

}  // namespace
}  // namespace chaindd::io::test
