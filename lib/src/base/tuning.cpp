#include "base/tuning.hpp"

#include <algorithm>
#include <array>
#include <chaindd/errors.hpp>
#include <charconv>
#include <cstdlib>
#include <string>

namespace chaindd::internal {
namespace {

struct Setting {
  std::string_view name;
  std::size_t Tuning::*member;
  std::size_t least;
  std::size_t most;
};

constexpr std::array all_settings{
#define NUMBER(name, value, least, most) Setting{#name, &Tuning::name, least, most},
#include "base/tuning.inc"
#undef NUMBER
};

void change(Tuning& tuning, std::string_view assignment) {
  const std::string name(assignment.substr(0, assignment.find('=')));
  const auto* const setting = std::ranges::find(all_settings, name, &Setting::name);
  if (setting == all_settings.end()) {
    throw UsageError("CHAINDD_TUNING: no number is called '" + name + "'");
  }
  const std::string_view digits = assignment.substr(std::min(name.size() + 1, assignment.size()));
  std::size_t& value = tuning.*setting->member;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
  if (error != std::errc() || end != digits.end() || value < setting->least ||
      value > setting->most) {
    throw UsageError("CHAINDD_TUNING: " + name + " must be a whole number from " +
                     std::to_string(setting->least) + " to " + std::to_string(setting->most));
  }
}

}  // namespace

Tuning Tuning::with(std::string_view settings) {
  Tuning tuning;
  while (!settings.empty()) {
    const std::string_view assignment = settings.substr(0, settings.find(','));
    change(tuning, assignment);
    settings.remove_prefix(std::min(assignment.size() + 1, settings.size()));
  }
  return tuning;
}

const Tuning& Tuning::of_environment() {
  static const Tuning tuning = [] {
    const char* const settings = std::getenv("CHAINDD_TUNING");
    return with(settings != nullptr ? settings : "");
  }();
  return tuning;
}

}  // namespace chaindd::internal
