#include "packages/peers.hpp"

#include <algorithm>

#include "support/installation.hpp"
#include "support/values.hpp"

namespace chaindd::harness {
namespace {

const std::vector<Peer>& peers() {
  const std::string make = "run 'make peers' in chaindd's checkout";
  const std::string with_cargo = "install cargo 1.91 or later, and " + make;
  static const std::vector<Peer> all{
      {"buddy", {Kind::bdd}, "buddy.so", make, true},
      {"cudd", {Kind::bdd_ce, Kind::zdd}, "cudd.so", make, true},
      {"oxidd", {Kind::bdd, Kind::bdd_ce, Kind::zdd}, "rust.so", with_cargo, false, true},
      {"ruddy", {Kind::bdd}, "rust.so", with_cargo},
      {"sylvan",
       {Kind::bdd_ce},
       "sylvan.so",
       "install Sylvan 1.8 from its sources, as position-independent code, name its prefix in "
       "CMAKE_PREFIX_PATH, and " +
           make,
       false,
       true}};
  return all;
}

}  // namespace

std::string Peer::library_path() const {
  for (const std::filesystem::path& folder : peer_folders()) {
    if (std::error_code error; exists(folder / library, error)) {
      return folder / library;
    }
  }
  return {};
}

std::vector<PackageChoice> parse_packages(std::string_view option, std::string_view text) {
  std::vector<PackageChoice> known{{}};
  std::vector<std::string> names{"all", "chaindd"};
  for (const Peer& peer : peers()) {
    known.push_back({&peer});
    names.push_back(peer.name);
  }
  std::vector<PackageChoice> chosen;
  for (const std::string& item : parse_list(option, text)) {
    const std::string name = parse_choice(option, item, names);
    for (const PackageChoice& package : known) {
      const bool is_there = package.peer == nullptr || !package.peer->library_path().empty();
      if (name == package.name() && !is_there) {
        throw OptionError(option, name + " is not set up; to get it, " + package.peer->remedy);
      }
      if (is_there && (name == package.name() || name == "all") &&
          std::ranges::count(chosen, package.peer, &PackageChoice::peer) == 0) {
        chosen.push_back({package.peer, name != "all"});
      }
    }
  }
  return chosen;
}

PeerSettings parse_peer_settings(std::string_view option, std::string_view text) {
  constexpr std::uint64_t most_entries = 1U << 30U;
  PeerSettings settings;
  for (const std::string_view item : tokens_of(text, ",")) {
    const std::string name = parse_choice(option, before(item, '='), {"table", "cache", "form"});
    const std::string_view value = item.substr(std::min(name.size() + 1, item.size()));
    if (name == "form") {
      settings.form = parse_choice(option, value, {"split", "shared"});
    } else {
      (name == "table" ? settings.table : settings.cache) =
          parse_integer(option, value, 100, most_entries);
    }
  }
  return settings;
}

}  // namespace chaindd::harness
