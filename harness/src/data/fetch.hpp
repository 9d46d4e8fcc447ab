#pragma once

#include <filesystem>
#include <string>

#include "data/paper_inputs.hpp"
#include "support/io.hpp"
#include "support/option.hpp"

namespace chaindd::harness {

/// --from URL
Option mirror_option(std::string& url);

/// Downloads inputs into the data folder, from their repository or from the mirror.
class Fetcher {
 public:
  /// The server does not give the file.
  struct Unavailable : InputError {
    using InputError::InputError;
  };

  /// `mirror` may be empty. It gives up on a server that is silent for `patience` seconds.
  Fetcher(const std::string& mirror, std::filesystem::path folder, int patience);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  /// Keeps the file only if its checksum is right, and else throws an InputError.
  void fetch(const PaperInput& input) const;

 private:
  [[nodiscard]] std::string checked_download(const PaperInput& input) const;

  std::string source_;
  std::filesystem::path folder_;
  std::string patience_;
};

}  // namespace chaindd::harness
