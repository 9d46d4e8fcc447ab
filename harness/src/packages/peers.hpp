#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/io.hpp"

namespace chaindd::harness {

/// Another package, on which rows can be replayed.
struct Peer {
  std::string name;
  std::vector<Kind> kinds;
  std::string library;  ///< The file of its adapter.
  std::string remedy;   ///< How to get it.
  bool reorders = false;
  bool has_threads = false;

  /// Empty if the adapter has not been built.
  [[nodiscard]] std::string library_path() const;
};

/// What --package names: a peer, or this project.
struct PackageChoice {
  const Peer* peer = nullptr;
  bool is_named = true;  ///< False if "all" brought it in.

  [[nodiscard]] std::string name() const { return peer == nullptr ? "chaindd" : peer->name; }
};

/// "all" stands for this project and the peers that are there. Any other must be there.
std::vector<PackageChoice> parse_packages(std::string_view option, std::string_view text);

/// What the user sets in place of an adapter's own choices.
struct PeerSettings {
  std::uint64_t table = 0;
  std::uint64_t cache = 0;
  std::string form;
};

/// Such as "table=4000000,cache=60000" or "form=split".
PeerSettings parse_peer_settings(std::string_view option, std::string_view text);

}  // namespace chaindd::harness
