#include <fmt/format.h>

#include <algorithm>

#include "render/graphviz.hpp"
#include "render/render.hpp"
#include "scene/style.hpp"

namespace chaindd::viz {
namespace {

/// Graphviz reads backslashes and HTML entities in a label.
std::string dot_label(std::string_view text) {
  std::string label;
  for (const char c : text) {
    label += c == '\\' ? "\\\\" : c == '&' ? "&amp;" : c == '\n' ? "\\n" : std::string(1, c);
  }
  return label;
}

std::string inches(double points) {
  return fmt::format("{:.6g}", std::round(points * 125 / 9) / 1000);
}

/// In SVG, Graphviz's dashes are so close that they look solid from a distance.
std::string with_wider_gaps(std::string svg) {
  constexpr std::string_view close = R"(stroke-dasharray="5,2")";
  for (auto at = svg.find(close); at != std::string::npos; at = svg.find(close, at)) {
    svg.replace(at, close.size(), R"(stroke-dasharray="4,4")");
  }
  return svg;
}

class GraphWriter {
 public:
  GraphWriter(const Scene& scene, bool renders_here, const Options& options)
      : scene_(scene), renders_here_(renders_here) {
    // Lines are never broken, which could split an escape.
    graph_.set_graph({{"linelength", "0"}, {"outputorder", "edgesfirst"}, {"pad", "0.1"}});
    if (scene.has_positions) {
      extent_ = extent_of(scene);
      graph_.set_graph({{"layout", "nop2"}});
    } else {
      graph_.set_graph({{"ranksep", "0.35"}, {"ordering", "out"}});
    }
    if (options.width) {
      graph_.set_graph(
          {{"size", fmt::format("{:.4f},10000", *options.width / 72)}, {"margin", "0"}});
    }
    graph_.set_node_defaults({{"shape", "circle"},
                              {"style", "filled"},
                              {"fixedsize", "shape"},
                              {"width", inches(node_size)},
                              {"height", inches(node_size)},
                              {"margin", "0"},
                              {"label", "\\N"},
                              {"fillcolor", std::string(white)},
                              {"fontname", "Helvetica"},
                              {"fontsize", "12"},
                              {"fontcolor", std::string(black)}});
    graph_.set_edge_defaults({{"arrowhead", "none"}, {"minlen", "1"}});
    for (const Shape& shape : scene.shapes) {
      nodes_.push_back(graph_.add_node(attributes_of(shape)));
    }
    for (const Stroke& stroke : scene.strokes) {
      graph_.add_edge(nodes_[stroke.tail], nodes_[stroke.head], attributes_of(stroke));
    }
  }

  [[nodiscard]] std::string text() const { return graph_.text(); }

  std::string render(Format format) {
    if (format == Format::png) {
      // Cairo's limit is 32,767 pixels a side; the limit on area bounds memory.
      const double scale = std::min({2.0, 30000 / std::max(extent_.width, extent_.height),
                                     std::sqrt(6e7 / (extent_.width * extent_.height))});
      graph_.set_graph({{"dpi", fmt::format("{:.3f}", 72 * scale)}});
    }
    graph_.lay_out("nop2");
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (const Shape& shape = scene_.shapes[i]; shape.form == Form::capsule) {
        Graphviz::make_capsule(nodes_[i], shape.width, shape.height);
      }
    }
    if (format == Format::svg) {
      return with_wider_gaps(graph_.render("svg"));
    }
    return graph_.render(format == Format::png ? "png" : "pdf");
  }

 private:
  [[nodiscard]] std::string position(Point point) const {
    const Point offset = point - extent_.center;
    return fmt::format("{:.2f},{:.2f}", extent_.width / 2 + offset.x,
                       extent_.height / 2 - offset.y);
  }

  [[nodiscard]] Attributes form_of(const Shape& shape) const {
    switch (shape.form) {
      case Form::capsule:
        return renders_here_ ? Attributes{{"shape", "polygon"}, {"sides", "50"}}
                             : Attributes{{"shape", "box"}, {"style", "filled,rounded"}};
      case Form::box:
        return {{"shape", "box"}};
      case Form::triangle:
        return {{"shape", "triangle"}};
      case Form::text:
        return {{"shape", "none"},
                {"style", "solid"},
                {"fixedsize", shape.anchor == 0 ? "false" : "shape"}};
      case Form::tag:
        return {{"shape", "box"}, {"style", "filled,rounded"}, {"penwidth", "0.4"}};
      case Form::anchor:
        return {{"shape", "point"}, {"style", "invis"}};
      default:
        return {};
    }
  }

  [[nodiscard]] Attributes attributes_of(const Shape& shape) const {
    Attributes attributes = form_of(shape);
    const char* line_end = shape.anchor == 0 ? "" : (shape.anchor < 0 ? "\\l" : "\\r");
    attributes.insert(attributes.end(), {{"class", std::string(shape.dot_class)},
                                         {"levels", shape.levels},
                                         {"label", dot_label(shape.label) + line_end}});
    // What equals the default is not written, and not worth the time to set.
    if (shape.width != node_size || shape.height != node_size) {
      attributes.insert(attributes.end(),
                        {{"width", inches(shape.width)}, {"height", inches(shape.height)}});
    }
    if (shape.is_dashed) {
      attributes.emplace_back("style", "filled,dashed");
    }
    if (shape.font_size != 12) {
      attributes.emplace_back("fontsize", fmt::format("{:.3g}", shape.font_size));
    }
    if (shape.fill != white || shape.ink != black) {
      attributes.insert(attributes.end(), {{"fillcolor", std::string(shape.fill)},
                                           {"fontcolor", std::string(shape.ink)}});
    }
    if (scene_.has_positions) {
      attributes.emplace_back("pos", position(shape.center));
    }
    return attributes;
  }

  [[nodiscard]] std::string spline_of(const Stroke& stroke) const {
    Curve curve = stroke.curve;
    std::string text;
    if (stroke.pen == Pen::arrow) {
      Bezier& last = curve.back();
      text = "e," + position(last[3]) + " ";
      last = part(last, 0, 1 - arrow_length / distance(last[0], last[3]));
    }
    text += position(curve[0][0]);
    for (const Bezier& bezier : curve) {
      text +=
          fmt::format(" {} {} {}", position(bezier[1]), position(bezier[2]), position(bezier[3]));
    }
    return text;
  }

  [[nodiscard]] Attributes attributes_of(const Stroke& stroke) const {
    Attributes attributes{
        {"class", std::string(stroke.dot_class) + (stroke.complemented ? " complement" : "")}};
    if (stroke.pen == Pen::dashed || stroke.pen == Pen::hidden) {
      attributes.emplace_back("style", stroke.pen == Pen::dashed ? "dashed" : "invis");
    } else if (stroke.pen == Pen::guide) {
      attributes.insert(attributes.end(),
                        {{"color", std::string(guide_grey)}, {"penwidth", "0.5"}});
    } else if (!stroke.ink.empty()) {
      attributes.insert(attributes.end(),
                        {{"color", stroke.ink}, {"penwidth", fmt::format("{:.2f}", stroke.width)}});
    }
    if (stroke.complemented || stroke.pen == Pen::arrow) {
      attributes.emplace_back("arrowhead", stroke.complemented ? "dot" : "normal");
    }
    if (!stroke.label.empty()) {
      attributes.emplace_back("rule", stroke.label);
      attributes.emplace_back("xlabel", scene_.has_positions ? "" : stroke.label);
    }
    if (stroke.rows != 1) {
      attributes.emplace_back("minlen", std::to_string(stroke.rows));
    }
    if (scene_.has_positions) {
      attributes.emplace_back("pos", spline_of(stroke));
    }
    return attributes;
  }

  const Scene& scene_;
  bool renders_here_;
  Outline extent_;
  Graphviz graph_;
  std::vector<Graphviz::Node> nodes_;
};

}  // namespace

std::string render_with_graphviz(const Scene& scene, Format format, const Options& options) {
  const bool is_dot = format == Format::dot || format == Format::plain_dot;
  GraphWriter writer(scene, !is_dot, options);
  return is_dot ? writer.text() : writer.render(format);
}

}  // namespace chaindd::viz
