#include "profile/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "scene/text.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {
namespace {

constexpr std::size_t most_bins = 200;
/// For each of all_kinds. The colours are those of plots/style.py.
constexpr std::array<std::string_view, all_kinds.size()> kind_colours{
    "#0072B2", "#56B4E9", "#D55E00", "#E69F00", "#009E73", "#CC79A7"};
constexpr std::array without_chains{Kind::bdd, Kind::bdd,    Kind::zdd,
                                    Kind::zdd, Kind::bdd_ce, Kind::bdd_ce};

std::size_t sum_of(std::span<const std::size_t> counts) {
  return std::reduce(counts.begin(), counts.end());
}

std::string about_profile(const ProfilePanel& panel, const ProfilePanel* plain) {
  const auto nodes = static_cast<double>(sum_of(panel.counts.nodes));
  std::string about = counted(sum_of(panel.counts.nodes), "inner node");
  const std::size_t chains = sum_of(panel.counts.chains);
  if (chains == 0) {
    return about + (is_chained(panel.kind) ? ", no chain" : "");
  }
  if (plain != nullptr && sum_of(plain->counts.nodes) != sum_of(panel.counts.nodes)) {
    const double ratio = nodes / static_cast<double>(sum_of(plain->counts.nodes));
    about += fmt::format(", {:.1f}% {} than the {}", 100 * std::abs(1 - ratio),
                         ratio > 1 ? "more" : "fewer", kind_title(plain->kind));
  }
  double spanned = 0;
  for (const auto& [length, count] : panel.counts.lengths) {
    spanned += static_cast<double>(length * count);
  }
  return about + fmt::format("; {} of {:.1f} levels on average", counted(chains, "chain"),
                             spanned / static_cast<double>(chains));
}

}  // namespace

std::size_t levels_per_bin(std::size_t levels) {
  return std::max<std::size_t>((levels + most_bins - 1) / most_bins, 1);
}

std::vector<ProfileLine> profile_lines(std::span<const ProfilePanel> panels) {
  std::vector<ProfileLine> lines;
  for (const ProfilePanel& panel : panels) {
    const std::span nodes(panel.counts.nodes);
    if (nodes.size() != panels[0].counts.nodes.size()) {
      throw UsageError("the profiles of one picture must have the same number of levels");
    }
    const auto kind = static_cast<std::size_t>(panel.kind);
    const auto plain = std::ranges::find(panels, without_chains.at(kind), &ProfilePanel::kind);
    const bool has_plain = is_chained(panel.kind) && plain != panels.end();
    lines.push_back({kind_title(panel.kind), kind_colours.at(kind),
                     about_profile(panel, has_plain ? &*plain : nullptr)});
    if (has_plain) {
      lines.back().plain = plain - panels.begin();
    }
    const std::size_t step = levels_per_bin(nodes.size());
    for (std::size_t first = 0; first < nodes.size(); first += step) {
      const std::span bin = nodes.subspan(first, std::min(step, nodes.size() - first));
      lines.back().heights.push_back(static_cast<double>(sum_of(bin)) /
                                     static_cast<double>(bin.size()));
    }
  }
  return lines;
}

}  // namespace chaindd::viz
