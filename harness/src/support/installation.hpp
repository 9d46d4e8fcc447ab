#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace chaindd::harness {

/// The folder "experiments" or "plots": the installed one that belongs to this program, or else
/// the one in the checkout that it was built from. Throws InputError if there is neither.
std::filesystem::path resource_folder(std::string_view name);

/// Where the peers' adapters may be: the folder that CHAINDD_PEERS names, or else the installed
/// one and then that of the build.
std::vector<std::filesystem::path> peer_folders();

/// That of the running program.
std::filesystem::path program_folder();

}  // namespace chaindd::harness
