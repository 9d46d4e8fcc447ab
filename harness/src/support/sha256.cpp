#include "support/sha256.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nettle/sha2.h>

#include <array>

#include "support/descriptor.hpp"

namespace chaindd::harness {
namespace {

/// Nettle 4 dropped the length.
void write_digest(auto* context, std::uint8_t* digest) {
  if constexpr (requires { sha256_digest(context, digest); }) {
    sha256_digest(context, digest);
  } else {
    sha256_digest(context, SHA256_DIGEST_SIZE, digest);
  }
}

class Sha256 {
 public:
  Sha256() { sha256_init(&context_); }

  void add(std::string_view bytes) {
    sha256_update(&context_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  }

  std::string finish() {
    std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
    write_digest(&context_, digest.data());
    return fmt::format("{:02x}", fmt::join(digest, ""));
  }

 private:
  sha256_ctx context_{};
};

}  // namespace

std::string sha256(std::string_view bytes) {
  Sha256 sum;
  sum.add(bytes);
  return sum.finish();
}

std::string sha256_of_file(const std::string& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) {
    return {};
  }
  Sha256 sum;
  for (std::string chunk; read_some(file.get(), chunk); chunk.clear()) {
    sum.add(chunk);
  }
  return sum.finish();
}

}  // namespace chaindd::harness
