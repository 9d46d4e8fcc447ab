#include "layout/picture.hpp"

#include <algorithm>
#include <set>

#include "layout/graph.hpp"
#include "scene/style.hpp"
#include "scene/text.hpp"

namespace chaindd::viz {
namespace {

constexpr double heading_size = 14;
constexpr double note_size = 11;
constexpr double panel_gap = 32;

/// Fills a scene from left to right.
class Composer {
 public:
  Composer(std::span<const Sketch> sketches, const Rows& rows, double pitch, bool has_captions)
      : sketches_(sketches), rows_(rows), pitch_(pitch), has_captions_(has_captions) {}

  void add_panel(std::size_t index, Grid& grid) {
    const Sketch& sketch = sketches_[index];
    if (starts_margin(sketches_, index)) {
      add_margin(sketch);
    }
    Shape heading = text_at({0, sketch.caption.empty() ? -40.0 : -54.0},
                            heading_of(sketches_, index), heading_size);
    const double middle = claim_space(grid, has_captions_ ? heading.width : 0);
    heading.center.x = middle;
    if (has_captions_) {
      scene_.add(std::move(heading));
    }
    if (has_captions_ && !sketch.caption.empty()) {
      scene_.add(text_at({middle, -35}, sketch.caption, note_size, grey));
    }
    add_graph(scene_, sketch, grid, rows_, pitch_);
    if (index + 1 == sketches_.size() || starts_margin(sketches_, index + 1)) {
      add_guides(sketch);
    }
    cursor_ += panel_gap;
  }

  Scene finish() {
    if (has_captions_) {
      add_legend();
    }
    // Guides go under everything else. Graphviz paints edges in the order of their tails.
    Scene whole = std::move(guides_);
    const std::size_t first = whole.shapes.size();
    whole.shapes.insert(whole.shapes.end(), scene_.shapes.begin(), scene_.shapes.end());
    for (Stroke& stroke : scene_.strokes) {
      stroke.tail += first;
      stroke.head += first;
      whole.strokes.push_back(std::move(stroke));
    }
    return whole;
  }

 private:
  [[nodiscard]] double y_of(Row row) const { return pitch_ * static_cast<double>(row); }

  void add_margin(const Sketch& sketch) {
    if (sketch.numbers_beside_names) {
      add_margin_column(sketch, true);
    }
    add_margin_column(sketch, false);
    guide_start_ = cursor_;
    cursor_ += 6;
  }

  void add_margin_column(const Sketch& sketch, bool by_number) {
    const std::size_t first = scene_.shapes.size();
    double width = 0;
    for (Row row = 0; row < rows_.count(); ++row) {
      if (const auto label = rows_.label(row, sketch, by_number)) {
        scene_.add(text_at({0, y_of(row)}, *label, 12, grey));
        width = std::max(width, scene_.shapes.back().width);
      }
    }
    for (Shape& label : std::span(scene_.shapes).subspan(first)) {
      label.center.x = cursor_ + width / 2;
    }
    cursor_ += width + 10;
  }

  void add_guides(const Sketch& sketch) {
    for (Row row = 0; row < rows_.count(); ++row) {
      if (rows_.label(row, sketch).value_or("⋮") != "⋮") {
        const Point from{guide_start_, y_of(row)};
        const Point to{cursor_, y_of(row)};
        guides_.strokes.push_back({.tail = guides_.add({Form::anchor, from}),
                                   .head = guides_.add({Form::anchor, to}),
                                   .pen = Pen::guide,
                                   .curve = {line(from, to)}});
      }
    }
  }

  /// Moves the grid to the cursor and the cursor past it, and returns the panel's middle.
  double claim_space(Grid& grid, double least_width) {
    const auto [left, right] = grid.extent();
    const double width = std::max(right - left, least_width);
    const double middle = cursor_ + width / 2;
    for (Item& item : grid.items) {
      item.x += middle - (left + right) / 2;
    }
    cursor_ += width;
    return middle;
  }

  [[nodiscard]] bool any_sketch(const auto& predicate) const {
    return std::ranges::any_of(sketches_, predicate);
  }

  void add_legend() {
    const Outline extent = extent_of(scene_);
    const double width = std::max(cursor_ - panel_gap, 160.0);
    Point at{0, extent.center.y + extent.height / 2 + 16};
    const auto add_entry = [&](std::optional<Shape> key, const std::string& meaning) {
      Shape text = text_at({}, meaning, note_size, grey);
      const double indent = key ? key->width + 6 : 0;
      at = at.x > 0 && at.x + indent + text.width > width ? Point{0, at.y + 18} : at;
      if (key) {
        key->center = at + Point{key->width / 2, 0};
        scene_.add(*key);
      }
      text.center = at + Point{indent + text.width / 2, 0};
      at.x += indent + text.width + 18;
      scene_.add(std::move(text));
    };
    for (const auto& entry : {std::pair(Chain::dont_care, "don't-care chain"),
                              {Chain::or_chain, "OR chain"},
                              {Chain::zero, "zero chain"}}) {
      if (any_sketch([&](const Sketch& s) {
            return std::ranges::count(s.vertices, entry.first, &Vertex::chain) > 0;
          })) {
        add_entry(
            Shape{.form = Form::circle, .width = 12, .height = 12, .fill = tint_of(entry.first)},
            entry.second);
      }
    }
    if (any_sketch(
            [](const Sketch& s) { return std::ranges::any_of(s.arcs, &Arc::complemented); })) {
      add_entry(complement_mark({}), "complement edge");
    }
    std::set<std::string_view> keys;
    for (const Sketch& sketch : sketches_) {
      for (const Arc& arc : sketch.arcs) {
        if (!arc.label.empty() && keys.insert(label_key(arc)).second) {
          add_entry(std::nullopt, std::string(label_key(arc)));
        }
      }
    }
    if (any_sketch(&Sketch::hides_zero)) {
      add_entry(std::nullopt, "Leaf 0 is counted, not drawn.");
    }
  }

  std::span<const Sketch> sketches_;
  const Rows& rows_;
  double pitch_;
  bool has_captions_;
  double cursor_ = 0;
  double guide_start_ = 0;
  Scene scene_;
  Scene guides_;
};

}  // namespace

void refuse_as_too_large(const std::string& reason, std::size_t needed, const Options& options) {
  throw TooLargeError("too large to lay out: the size is " + std::to_string(needed) + " (" +
                      reason + "), and the limit is " + with_commas(options.max_size));
}

void check_not_far_too_large(std::size_t nodes, const Options& options) {
  if (nodes / 64 > std::max(options.max_size, Options().max_size)) {
    throw FarTooLargeError("far too large to lay out, with " + with_commas(nodes) +
                           " nodes or more");
  }
}

Scene lay_out(std::span<const Sketch> sketches, const Options& options) {
  const Rows rows(sketches);
  std::size_t size = 0;
  std::size_t nodes = 0;
  for (const Sketch& sketch : sketches) {
    size += rows.size_of(sketch);
    nodes += std::ranges::count_if(sketch.vertices,
                                   [](const Vertex& v) { return v.role != Role::output; });
    nodes += sketch.hides_zero ? 1 : 0;
  }
  if (size > options.max_size) {
    refuse_as_too_large(std::to_string(nodes) + " nodes and the rows that their edges pass", size,
                        options);
  }
  std::vector<Grid> grids;
  for (const Sketch& sketch : sketches) {
    Grid& grid = grids.emplace_back(sketch, rows);
    order_items(sketch, grid);
    space_items(sketch, grid);
  }
  Composer composer(sketches, rows, pitch_for(grids), options.captions);
  for (std::size_t index = 0; index < grids.size(); ++index) {
    composer.add_panel(index, grids[index]);
  }
  return composer.finish();
}

}  // namespace chaindd::viz
