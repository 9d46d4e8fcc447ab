#include "data/data_dir.hpp"

#include <cstdlib>
#include <filesystem>

namespace chaindd::harness {
namespace {

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

Option Places::option() {
  return text_option("data-dir", "DIR",
                     "the paper's inputs (default: CHAINDD_DATA, else the user's cache)",
                     given_data_folder);
}

std::string Places::data_folder() const {
  for (const std::string& given : {given_data_folder, environment_value("CHAINDD_DATA")}) {
    if (!given.empty()) {
      return given;
    }
  }
  const std::filesystem::path cache = environment_value("XDG_CACHE_HOME");
  const std::filesystem::path home = environment_value("HOME");
  return (cache.is_absolute() ? cache : home / ".cache") / "chaindd";
}

std::string Places::locate(const std::string& path) const {
  if (path == "-") {
    return path;
  }
  const auto near = std::filesystem::path(folder) / path;
  const auto among_data = std::filesystem::path(data_folder()) / path;
  std::error_code error;
  return !exists(near, error) && is_regular_file(among_data, error) ? among_data : near;
}

}  // namespace chaindd::harness
