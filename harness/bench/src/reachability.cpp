#include "reachability.hpp"

namespace chaindd::bench {

Model model_of(Scheduler scheduler) {
  Model model;
  for (unsigned cycler = 0; cycler < scheduler.cyclers; ++cycler) {
    const unsigned offered = 3 * cycler;
    const unsigned busy = offered + 1;
    const unsigned holding = offered + 2;
    const unsigned offered_next = 3 * ((cycler + 1) % scheduler.cyclers);
    model.start.insert({{offered, cycler == 0}, {busy, false}, {holding, false}});
    model.rules.push_back(
        {{{offered, true}, {busy, false}}, {{offered, false}, {busy, true}, {holding, true}}});
    model.rules.push_back({{{holding, true}}, {{holding, false}, {offered_next, true}}});
    model.rules.push_back({{{busy, true}}, {{busy, false}}});
  }
  return model;
}

Model model_of(Solitaire solitaire) {
  const auto [rows, columns] = solitaire;
  Model model;
  const auto jump = [&](unsigned from, unsigned to) {
    const unsigned over = (from + to) / 2;
    model.rules.push_back(
        {{{from, true}, {over, true}, {to, false}}, {{from, false}, {over, false}, {to, true}}});
  };
  for (unsigned hole = 0; hole < rows * columns; ++hole) {
    model.start[hole] = hole != rows / 2 * columns + columns / 2;
    if (hole % columns >= 2) {
      jump(hole, hole - 2);
      jump(hole - 2, hole);
    }
    if (hole >= 2 * columns) {
      jump(hole, hole - 2 * columns);
      jump(hole - 2 * columns, hole);
    }
  }
  return model;
}

}  // namespace chaindd::bench
