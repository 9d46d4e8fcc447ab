#include "schematics.hpp"

#include <array>
#include <vector>

#include "render/render.hpp"

namespace chaindd::viz {
namespace {

/// A column of vertices above the subgraphs f and g. Each has its lo arc to the next, and its hi
/// arc there too in a don't-care chain, or else to g.
Sketch chain_sketch(std::string title, const std::vector<std::string>& levels,
                    const std::vector<Vertex>& column, Chain chain) {
  Sketch sketch{.title = std::move(title),
                .level_count = static_cast<Level>(levels.size()),
                .level_names = levels,
                .column_size = column.size(),
                .vertices = column};
  const Level below = sketch.level_count + 1;
  const std::size_t f = sketch.add({Role::subgraph, below, below, "f"});
  const std::size_t g = sketch.add({Role::subgraph, below, below, "g"});
  for (std::size_t i = 0; i < f; ++i) {
    sketch.arcs.push_back({i, i + 1, Branch::lo});
    if (chain == Chain::dont_care && i + 1 < f) {
      sketch.arcs.push_back({i, i + 1, Branch::hi});
    } else if (sketch.vertices[i].role == Role::decision) {
      sketch.arcs.push_back({i, g, Branch::hi});
    }
  }
  return sketch;
}

/// Adds a straight arrow, moved sideways by `aside`, with the ratio on that side.
void add_bound(Scene& scene, std::size_t from, std::size_t to, const char* ratio, double aside) {
  const Shape tail = scene.shapes[from];
  const Shape head = scene.shapes[to];
  const Point along = (1 / distance(tail.center, head.center)) * (head.center - tail.center);
  const Point left{along.y, -along.x};
  const Curve curve = clipped({line(tail.center + aside * left, head.center + aside * left)},
                              outline_of(tail), outline_of(head));
  scene.strokes.push_back({.tail = from, .head = to, .pen = Pen::arrow, .curve = curve});
  scene.add(text_at(point_at(curve[0], 0.5) + 14 * left, ratio, 14));
}

}  // namespace

std::string draw_size_bounds(const Function& /*none*/, Format format, const Options& options) {
  Scene scene;
  const auto box = [&](const char* name, Point center) {
    return scene.add({Form::box, center, 80, 40, name, 15});
  };
  const std::size_t cbdd = box("CBDD", {0, 0});
  const std::size_t czdd = box("CZDD", {220, 0});
  const std::size_t bdd = box("BDD", {0, 140});
  const std::size_t zdd = box("ZDD", {220, 140});
  add_bound(scene, cbdd, bdd, "1", 0);
  add_bound(scene, czdd, zdd, "1", 0);
  add_bound(scene, cbdd, czdd, "3", 0);
  add_bound(scene, czdd, bdd, "2", 0);
  add_bound(scene, bdd, zdd, "n/2", 6);
  add_bound(scene, zdd, bdd, "n/2", 6);
  return render(scene, format, options);
}

std::string draw_chain_patterns(const Function& /*none*/, Format format, const Options& options) {
  const std::vector<std::string> levels{"t", "t+1", "⋮", "b"};
  const std::vector<Vertex> column{{Role::decision, 1, 1},
                                   {Role::decision, 2, 2},
                                   {Role::ellipsis, 3, 3, "⋮"},
                                   {Role::decision, 4, 4}};
  const std::array sketches{
      chain_sketch("OR chain", levels, column, Chain::or_chain),
      chain_sketch("Don't-care chain", levels, column, Chain::dont_care),
      chain_sketch("Chain node", levels, {{Role::decision, 1, 4, "t:b"}}, Chain::none)};
  return render(sketches, format, options);
}

std::string draw_reduction_cases(const Function& /*none*/, Format format, const Options& options) {
  const std::vector<std::string> levels{"t", "m", "m+1", "b"};
  const std::vector<Vertex> pair{{Role::decision, 1, 2, "u"}, {Role::decision, 3, 4, "v"}};
  const std::array sketches{
      chain_sketch("In a CBDD", levels, pair, Chain::or_chain),
      chain_sketch("In a CZDD", levels, pair, Chain::dont_care),
      chain_sketch("Merged", levels, {{Role::decision, 1, 4, "t:b"}}, Chain::none)};
  return render(sketches, format, options);
}

}  // namespace chaindd::viz
