#include "support/installation.hpp"

#include <string>
#include <system_error>

#include "support/input_error.hpp"

namespace chaindd::harness {

std::filesystem::path resource_folder(std::string_view name) {
  const auto checkout = std::filesystem::path(__FILE__).parent_path() / "../../.." / name;
  if (!std::filesystem::is_directory(checkout)) {
    throw InputError("cannot find the folder " + std::string(name));
  }
  return checkout;
}

}  // namespace chaindd::harness
