#pragma once

#include <string>

#include "support/settings.hpp"

namespace chaindd::harness {

/// The folder of the paper's inputs: --data-dir, else CHAINDD_DATA, else the user's cache.
std::string data_dir(const Settings& settings);

/// `path` as seen from `folder`; or from the data folder, if only that has it.
std::string locate_input(const std::string& path, const std::string& folder,
                         const Settings& settings);

}  // namespace chaindd::harness
