#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace chaindd::harness {

/// The author's repository, at the commit whose files the checksums are of.
inline constexpr std::string_view paper_repository =
    "https://raw.githubusercontent.com/rebryant/Cloud-BDD/ec3c1053d5c3bae54295ae8111b897d56ed25c40";

struct PaperInput {
  std::string file;  ///< In the data folder.
  std::string path;  ///< In the repository.
  std::string sha256;
  /// Set if `path` is a script that holds the file as a list.
  std::string script_sha256;
  std::string_view repository = paper_repository;
};

/// What fetch-data downloads: the paper's own inputs, then the further ones.
const std::vector<PaperInput>& paper_inputs();

/// The inputs of the experiments beyond the paper.
std::vector<PaperInput> further_inputs();

/// It is not downloaded, because the repository's list is not the one that the paper measured.
inline constexpr std::string_view password_list = "passwords.list";

/// Whether a relative path is that of one of these, or of the password list.
bool is_paper_input(std::string_view path);

/// The c7552 order in the author's Python script, which is read as text and never run.
std::string order_in_script(std::string_view script);

}  // namespace chaindd::harness
