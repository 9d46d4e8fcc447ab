#include "explorer/page.hpp"

#include <algorithm>
#include <chaindd/ranking.hpp>

#include "explorer/json.hpp"
#include "explorer/view_json.hpp"
#include "layout/picture.hpp"
#include "scene/text.hpp"
#include "sketch/levelized.hpp"

namespace chaindd::viz {
namespace {

constexpr std::string_view page_template =
#include "explorer_page.inc"
    ;

constexpr std::size_t frames_of_full_size = 20;
constexpr unsigned long solutions_offered = 16;

/// The panels that the explorer shows at once.
using Frame = std::vector<const Panel*>;

std::vector<Frame> frames_of(std::span<const Panel> panels) {
  std::vector<Frame> frames;
  for (const Panel& panel : panels) {
    const auto frame =
        std::ranges::find(frames, panel.remark, [](const Frame& f) { return f[0]->remark; });
    (frame == frames.end() ? frames.emplace_back() : *frame).push_back(&panel);
  }
  return frames;
}

/// Spread evenly over those of the first output.
std::string solutions_json(const Diagram& diagram) {
  const Ranking ranking(functions_in(diagram.kind(), diagram).front());
  const mpz_class count = std::min(ranking.size(), mpz_class(solutions_offered));
  std::vector<Set> solutions;
  for (mpz_class i = count; i > 0; --i) {
    solutions.push_back(ranking.unrank(ranking.size() * i / count - 1));
  }
  return json_list(solutions, [](const Set& set) { return json_numbers(set); });
}

/// The two ratios that the paper bounds.
std::string ratios_json(const Panel& panel) {
  const std::size_t czdd = node_count(in_kind(panel, Kind::czdd));
  return fmt::format(R"([{{"name":"CBDD ÷ CZDD","bound":3,"of":[{},{}]}},)"
                     R"({{"name":"CZDD ÷ BDD","bound":2,"of":[{},{}]}}])",
                     node_count(in_kind(panel, Kind::cbdd)), czdd, czdd,
                     node_count(in_kind(panel, Kind::bdd)));
}

class PageWriter {
 public:
  /// `room` is how many nodes the players may add.
  PageWriter(const Options& options, std::size_t room) : options_(options), room_(room) {
    options_.highlight_chains = true;
  }

  std::string frame_json(const Frame& frame, bool with_ratios) {
    identities_ = {};
    views_.clear();
    for (const Panel* panel : frame) {
      add_view(*panel);
    }
    const Panel& first = *frame.front();
    const std::string tracks = tracks_json(first);
    return fmt::format(
        R"({{"label":{},"variables":{},"solutions":{},"shown":{},"views":{},"tracks":{},"ratios":{}}})",
        json_text(printable(first.remark)), variables_json(), solutions_json(first.diagram),
        frame.size(), views_json(views_, careful_layouts_), tracks,
        with_ratios ? ratios_json(first) : "[]");
  }

 private:
  void add_view(const Panel& panel) {
    views_.push_back({panel, sketch_of(panel, options_), identities_.keys_of(panel)});
  }

  std::size_t find_or_add_view(const Panel& panel) {
    const auto found = std::ranges::find_if(views_, [&](const View& view) {
      return !view.panel.successor && view.panel.levelized == panel.levelized &&
             view.panel.diagram == panel.diagram;
    });
    const auto index = static_cast<std::size_t>(found - views_.begin());
    if (found == views_.end()) {
      add_view(panel);
    }
    return index;
  }

  /// No kind is larger than the levelized graph, so that decides whether the player fits.
  std::string tracks_json(const Panel& first) {
    const std::size_t size = levelized_size(first.diagram);
    if (size > options_.max_size || 3 * size > room_) {
      return "[]";
    }
    room_ -= 3 * size;
    Panel levelized = in_kind(first, Kind::bdd);
    levelized.levelized = true;
    std::array tracks{std::pair(Kind::bdd, Kind::cbdd), std::pair(Kind::zdd, Kind::czdd)};
    if (is_zero_suppressed(first.diagram.kind())) {
      std::swap(tracks[0], tracks[1]);
    }
    return json_list(tracks, [&](const auto& kinds) {
      const std::size_t start = find_or_add_view(levelized);
      const std::size_t reduced = find_or_add_view(in_kind(first, kinds.first));
      const std::size_t chained = find_or_add_view(in_kind(first, kinds.second));
      return json_list(reduction_steps(views_, start, reduced, chained), [](const Step& step) {
        return fmt::format(R"({{"view":{},"rule":{},"words":{},"marked":{}}})", step.view,
                           json_text(step.rule), json_text(step.words), json_numbers(step.marked));
      });
    });
  }

  [[nodiscard]] std::string variables_json() const {
    const View& widest =
        *std::ranges::max_element(views_, {}, [](const View& v) { return v.sketch.level_count; });
    std::vector<std::string> names(widest.sketch.level_count);
    for (Level level = 0; level < names.size(); ++level) {
      names[widest.panel.diagram.variable_at(level)] = level_name(widest.sketch, level + 1);
    }
    return json_list(names, json_text);
  }

  Options options_;
  std::size_t room_;
  std::size_t careful_layouts_ = 60;
  Identities identities_;
  std::vector<View> views_;
};

}  // namespace

void check_explorable(std::size_t nodes, std::size_t variables, const Options& options) {
  if (nodes > options.max_size) {
    refuse_as_too_large(with_commas(nodes) + " nodes", options.max_size);
  }
  if (variables > options.max_size) {
    refuse_as_too_large(with_commas(variables) + " variables", options.max_size);
  }
}

std::string explorer_page(std::span<const Panel> panels, const Options& options) {
  const std::vector<Frame> frames = frames_of(panels);
  std::size_t total = 0;
  for (const Frame& frame : frames) {
    std::size_t nodes = 0;
    for (const Panel* panel : frame) {
      nodes += std::max(node_count(*panel), panel->diagram.roots().size());
      check_explorable(nodes, panel->diagram.variable_count(), options);
    }
    total += nodes;
  }
  const std::size_t most =
      std::min(options.max_size, SIZE_MAX / frames_of_full_size) * frames_of_full_size;
  if (total > most) {
    refuse_as_too_large(with_commas(total) + " nodes along the slider", most);
  }
  PageWriter writer(options, most - total);
  const std::string data = json_list(
      frames, [&](const Frame& frame) { return writer.frame_json(frame, frames.size() > 1); });
  constexpr std::string_view slot = "{{frames}}";
  return std::string(page_template).replace(page_template.find(slot), slot.size(), data);
}

}  // namespace chaindd::viz
