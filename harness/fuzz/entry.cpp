#include <cstddef>
#include <cstdint>

// Declared here so that this file, which is compiled once per format, includes next to nothing.
namespace chaindd::io {
void check_reader(const char* format, const char* data, std::size_t size);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chaindd::io::check_reader(CHAINDD_FUZZ_FORMAT, reinterpret_cast<const char*>(data), size);
  return 0;
}
