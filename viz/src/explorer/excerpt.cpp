#include "explorer/excerpt.hpp"

#include <algorithm>
#include <chaindd/builder.hpp>
#include <chaindd/manager.hpp>
#include <map>
#include <set>

#include "scene/text.hpp"

namespace chaindd::viz {
namespace {

constexpr Level window_levels = 10;
constexpr Level levels_above_focus = 2;
constexpr std::size_t nodes_in_a_row = 3;

/// The way of an assignment through a diagram. Each edge carries the complements of those above it.
class Path {
 public:
  /// With `solves`, it changes `ones` where the way would lead to 0.
  Path(const Diagram& diagram, std::size_t output, std::set<Variable>& ones, bool solves)
      : diagram_(diagram), ones_(ones), solves_(solves) {
    const bool suppressed = is_zero_suppressed(diagram.kind());
    Level level = 0;
    for (Edge edge = diagram.roots()[output];; edge = branch(edge)) {
      steps.push_back({edge, level});
      if (suppressed && solves) {
        clear(level, diagram.top(edge));
      }
      if (suppressed && has_one(level, diagram.top(edge))) {
        return;
      }
      if (edge.is_leaf()) {
        value = !is_false(edge);
        return;
      }
      level = diagram.nodes()[edge.index()].bottom + 1;
    }
  }

  struct Step {
    Edge edge;
    Level from;  ///< The first level that the edge could skip.
  };
  std::vector<Step> steps;
  bool value = false;

 private:
  Edge branch(Edge edge) {
    const Node& node = diagram_.nodes()[edge.index()];
    const Edge lo = edge.is_complemented() ? ~node.lo : node.lo;
    const Edge hi = edge.is_complemented() ? ~node.hi : node.hi;
    const Level first = is_zero_suppressed(diagram_.kind()) ? node.bottom : node.top;
    if (solves_ && is_false(hi)) {
      clear(first, node.bottom + 1);
    } else if (solves_ && is_false(lo) && !has_one(first, node.bottom + 1)) {
      ones_.insert(diagram_.variable_at(node.bottom));
    }
    return has_one(first, node.bottom + 1) ? hi : lo;
  }

  [[nodiscard]] bool has_one(Level first, Level end) const {
    while (first < end && !ones_.contains(diagram_.variable_at(first))) {
      ++first;
    }
    return first < end;
  }

  void clear(Level first, Level end) {
    for (; first < end; ++first) {
      ones_.erase(diagram_.variable_at(first));
    }
  }

  const Diagram& diagram_;
  std::set<Variable>& ones_;
  bool solves_;
};

/// The nodes to show, by their index, and whether their edges are shown too. Those of the path are;
/// the others' are for as long as their children find room.
std::map<std::size_t, bool> nodes_near(const Diagram& diagram, std::span<const Path::Step> path,
                                       Window window) {
  std::map<std::size_t, bool> shown;
  std::vector<std::size_t> queue;
  std::map<Level, std::size_t> crowds;
  const auto is_new = [&](Edge edge) { return !edge.is_leaf() && !shown.contains(edge.index()); };
  const auto show = [&](Edge edge) {
    if (is_new(edge)) {
      shown[queue.emplace_back(edge.index())] = false;
      const Node& node = diagram.nodes()[edge.index()];
      for (Level level = std::clamp(node.top, window.first, window.end);
           level <= std::min(node.bottom, window.end); ++level) {
        ++crowds[level];
      }
    }
  };
  const auto has_room = [&](Edge edge) {
    return !is_new(edge) || crowds[std::min(diagram.top(edge), window.end)] < nodes_in_a_row;
  };
  for (const Path::Step& step : path) {
    if (step.from <= window.end) {
      show(step.edge);
    }
  }
  const std::size_t on_path = queue.size();
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Node& node = diagram.nodes()[queue[next]];
    if (node.bottom < window.end && (next < on_path || (has_room(node.lo) && has_room(node.hi)))) {
      shown[queue[next]] = true;
      show(node.lo);
      show(node.hi);
    }
  }
  return shown;
}

View view_near(const Panel& whole, const Path& path, std::size_t output, Window window,
               const Options& options) {
  const Diagram& diagram = whole.diagram;
  const auto entry = std::ranges::find_if(path.steps, [&](const Path::Step& step) {
    return step.edge.is_leaf() || diagram.nodes()[step.edge.index()].bottom >= window.first;
  });
  Builder builder(diagram.kind(), order_of(diagram));
  std::map<std::size_t, Edge> copies;
  const auto copy_of = [&](Edge edge) {
    const Edge copy = edge.is_leaf() ? edge : copies.at(edge.index());
    return copy.is_complemented() == edge.is_complemented() ? copy : ~copy;
  };
  const Edge zero = builder.leaf(false);
  for (const auto& [index, is_open] : nodes_near(diagram, {entry, path.steps.end()}, window)) {
    const Node& node = diagram.nodes()[index];
    copies[index] = builder.chain(node.top, node.bottom, is_open ? copy_of(node.lo) : zero,
                                  is_open ? copy_of(node.hi) : zero);
  }
  const bool arrives = entry != path.steps.end();
  Panel part(Manager(diagram.kind()).zero());
  part.diagram = builder.finish({arrives ? copy_of(entry->edge) : zero});
  part.variable_names = whole.variable_names;
  part.output_names = {output_name(whole, output)};
  Sketch sketch = sketch_of(part, options, window);
  // The output's arc also stands for the nodes that the path has passed above the window.
  const Level skipped = arrives ? diagram.top(entry->edge) - entry->from : 0;
  sketch.arcs[0].demanded = std::min(sketch.arcs[0].demanded, skipped);
  return {std::move(part), std::move(sketch), {}};
}

}  // namespace

Excerpt::Excerpt(const Exhibit& exhibit, Focus its_focus, const Options& options)
    : focus(std::move(its_focus)) {
  const Diagram& first = exhibit.panels.front().diagram;
  const auto levels = static_cast<Level>(first.variable_count());
  focus.output = std::min(focus.output, first.roots().size() - 1);
  focus.level = std::min(focus.level, std::max(levels, Level{1}) - 1);
  window.end = std::min(
      std::max(focus.level, levels_above_focus) - levels_above_focus + window_levels, levels);
  window.first = std::max(window.end, window_levels) - window_levels;

  std::set<Variable> ones(focus.ones.begin(), focus.ones.end());
  const Path solved(first, focus.output, ones, focus.solves);
  focus.ones.assign(ones.begin(), ones.end());
  for (std::size_t output = 0; output < first.roots().size(); ++output) {
    values.push_back(Path(first, output, ones, false).value);
  }
  for (const ProfilePanel& profile : exhibit.profiles) {
    const Panel& whole = *std::ranges::find(exhibit.panels, profile.kind,
                                            [](const Panel& p) { return p.diagram.kind(); });
    views.push_back(view_near(whole, Path(whole.diagram, focus.output, ones, false), focus.output,
                              window, options));
    views.back().sketch.caption = counted(node_count(whole.diagram), "node");
  }
}

}  // namespace chaindd::viz
