#include <chaindd/detail/explorer.hpp>

#include "explorer/words.hpp"
#include "layout/picture.hpp"
#include "render/render.hpp"
#include "sketch/levelized.hpp"
#include "sketch/rows.hpp"

namespace chaindd::viz {

std::vector<std::string> draw_reduction_steps(const Panel& panel, Format format,
                                              const Options& options) {
  check_not_far_too_large(levelized_size(panel.diagram), options);
  const bool suppressed = is_zero_suppressed(panel.diagram.kind());
  std::vector<View> views{{in_kind(panel, Kind::bdd)},
                          {in_kind(panel, suppressed ? Kind::zdd : Kind::bdd)},
                          {in_kind(panel, suppressed ? Kind::czdd : Kind::cbdd)}};
  views[0].panel.levelized = true;
  std::size_t needed = 0;
  for (View& view : views) {
    view.sketch = sketch_of(view.panel, options);
    needed = std::max(needed, Rows({&view.sketch, 1}).size_of(view.sketch));
  }
  if (needed > options.max_size) {
    refuse_as_too_large("that of the largest step", needed, options);
  }
  Identities identities;
  for (View& view : views) {
    view.keys = identities.keys_of(view.panel);
  }
  std::vector<Step> steps = reduction_steps(views, 0, 1, 2);
  constexpr std::size_t steps_without_chains = 3;
  steps.resize(is_chained(panel.diagram.kind()) ? steps.size() : steps_without_chains);
  std::vector<std::string> pictures;
  for (const Step& step : steps) {
    Sketch sketch = views[step.view].sketch;
    sketch.title = step.rule;
    for (const std::size_t vertex : step.marked) {
      sketch.vertices[vertex].is_marked = true;
    }
    pictures.push_back(render({&sketch, 1}, format, options));
  }
  return pictures;
}

}  // namespace chaindd::viz
