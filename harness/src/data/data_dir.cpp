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

std::string data_dir(const Settings& settings) {
  if (auto given = settings.text("data-dir", environment_value("CHAINDD_DATA")); !given.empty()) {
    return given;
  }
  const std::filesystem::path cache = environment_value("XDG_CACHE_HOME");
  const std::filesystem::path home = environment_value("HOME");
  return (cache.is_absolute() ? cache : home / ".cache") / "chaindd";
}

std::string locate_input(const std::string& path, const std::string& folder,
                         const Settings& settings) {
  if (path == "-") {
    return path;
  }
  const auto near = std::filesystem::path(folder) / path;
  const auto among_data = std::filesystem::path(data_dir(settings)) / path;
  std::error_code error;
  return !exists(near, error) && is_regular_file(among_data, error) ? among_data : near;
}

}  // namespace chaindd::harness
