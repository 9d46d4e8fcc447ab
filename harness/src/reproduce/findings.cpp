#include "reproduce/findings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sweep/store.hpp"

namespace chaindd::harness {

void Findings::add(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const Cell& cell = experiment.cells[i];
    if (cell.row && cell.measure == "nodes" && !outcomes[i].measured.empty() &&
        !cell.row->kind.successor && !cell.row->options.reorders()) {
      Row in_any_kind = *cell.row;
      in_any_kind.kind = {};
      Sizes& sizes = sizes_[key_of(in_any_kind)];
      sizes.nodes[cell.row->kind.engine] = std::stod(outcomes[i].measured);
      sizes.is_contrived = cell.row->request.parameters.has("k");
    }
  }
}

std::vector<double> Findings::ratios(Kind over, Kind under, bool with_contrived) const {
  std::vector<double> all;
  for (const auto& [key, sizes] : sizes_) {
    if ((with_contrived || !sizes.is_contrived) && sizes.nodes.contains(over) &&
        sizes.nodes.contains(under)) {
      all.push_back(sizes.nodes.at(over) / sizes.nodes.at(under));
    }
  }
  return all;
}

std::string Findings::text() const {
  std::vector<double> bdd_gains = ratios(Kind::bdd, Kind::cbdd, false);
  std::ranges::copy(ratios(Kind::bdd_ce, Kind::cbdd_ce, false), std::back_inserter(bdd_gains));
  std::vector<std::string> gains;
  for (const auto& [name, all] :
       {std::pair{"BDDs", bdd_gains}, std::pair{"ZDDs", ratios(Kind::zdd, Kind::czdd, false)}}) {
    if (!all.empty()) {
      gains.push_back(fmt::format("{} by a factor of {:.2f} to {:.2f}", name, std::ranges::min(all),
                                  std::ranges::max(all)));
    }
  }
  std::string text = gains.empty()
                         ? ""
                         : fmt::format("Outside the contrived families, chains shrank {}.\n",
                                       fmt::join(gains, ", and "));
  const std::vector<double> to_three = ratios(Kind::cbdd, Kind::zdd, true);
  const std::vector<double> to_two = ratios(Kind::czdd, Kind::bdd, true);
  if (!to_three.empty() && !to_two.empty()) {
    text += fmt::format(
        "At worst a CBDD was {:.3f} times its ZDD (bound: 3), and a CZDD {:.3f} times its BDD "
        "(bound: 2).\n",
        std::ranges::max(to_three), std::ranges::max(to_two));
  }
  return text;
}

}  // namespace chaindd::harness
