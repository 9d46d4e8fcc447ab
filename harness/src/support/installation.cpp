#include "support/installation.hpp"

#include <string>
#include <system_error>

#include "support/io.hpp"

namespace chaindd::harness {

std::filesystem::path program_folder() {
  std::error_code error;
  return std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
}

std::vector<std::filesystem::path> peer_folders() {
  if (const char* chosen = std::getenv("CHAINDD_PEERS"); chosen != nullptr && *chosen != '\0') {
    return {chosen};
  }
  return {program_folder() / CHAINDD_BIN_TO_PEERS, CHAINDD_PEERS_BUILT};
}

std::filesystem::path resource_folder(std::string_view name) {
  namespace fs = std::filesystem;
  std::error_code error;
  // Relative to the program, so that an installation can be moved as a whole.
  const fs::path installed = (program_folder() / CHAINDD_BIN_TO_DATA / name).lexically_normal();
  for (const fs::path& folder : {installed, fs::path(CHAINDD_CHECKOUT) / name}) {
    if (fs::is_directory(folder, error)) {
      return folder;
    }
  }
  throw InputError("cannot find '" + installed.string() + "'; install chaindd again");
}

}  // namespace chaindd::harness
