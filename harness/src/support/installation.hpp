#pragma once

#include <filesystem>
#include <string_view>

namespace chaindd::harness {

/// The folder "experiments" or "plots": the installed one that belongs to this program, or else
/// the one in the checkout that it was built from. Throws InputError if there is neither.
std::filesystem::path resource_folder(std::string_view name);

}  // namespace chaindd::harness
