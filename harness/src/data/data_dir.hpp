#pragma once

#include <string>

#include "support/option.hpp"

namespace chaindd::harness {

/// Where the paths that a user names are looked up.
struct Places {
  /// --data-dir
  Option option();

  /// The folder of the paper's inputs: --data-dir, else CHAINDD_DATA, else the user's cache.
  [[nodiscard]] std::string data_folder() const;

  /// `path` as seen from `folder`; or from the data folder, if only that has it.
  [[nodiscard]] std::string locate(const std::string& path) const;

  std::string folder;  ///< That of a sweep file, or empty for the working folder.
  std::string given_data_folder;
};

}  // namespace chaindd::harness
