#include <algorithm>
#include <array>
#include <cctype>
#include <chaindd/manager.hpp>
#include <chaindd/viz.hpp>

#include "explorer/frame.hpp"
#include "layout/picture.hpp"
#include "render/render.hpp"
#include "scene/text.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {
namespace {

/// None if level numbers say as much.
std::vector<std::string> names_in(const Manager& manager) {
  bool say_more = false;
  for (Variable v = 0; v < manager.variable_count() && !say_more; ++v) {
    say_more = manager.level_of(v) != v || manager.name(v) != "x" + std::to_string(v);
  }
  std::vector<std::string> names;
  for (Variable v = 0; say_more && v < manager.variable_count(); ++v) {
    names.push_back(manager.name(v));
  }
  return names;
}

void check_names(const std::vector<std::string>& names, std::size_t count, const char* things) {
  if (!names.empty() && names.size() != count) {
    throw UsageError("a panel has " + std::to_string(names.size()) + " names for " +
                     std::to_string(count) + " " + things);
  }
}

/// Panels with the same remark stand side by side, and a slider moves between the remarks.
std::string explorer_page(std::span<const Panel> panels, const Options& options) {
  std::vector<std::vector<Panel>> frames;
  for (const Panel& panel : panels) {
    const auto frame = std::ranges::find(frames, panel.remark, [](auto& f) { return f[0].remark; });
    (frame == frames.end() ? frames.emplace_back() : *frame).push_back(panel);
  }
  std::size_t total = 0;
  std::size_t needed = 0;
  for (const std::vector<Panel>& frame : frames) {
    std::size_t nodes = 0;
    for (const Panel& panel : frame) {
      nodes += std::max(node_count(panel), panel.diagram.roots().size());
      needed = std::max({needed, nodes, panel.diagram.variable_count()});
    }
    total += nodes;
  }
  needed = std::max(needed, (total + frames_of_full_size - 1) / frames_of_full_size);
  if (needed > options.max_size) {
    refuse_as_too_large(with_commas(total) + " nodes and their variables", needed, options);
  }
  PageWriter writer(options, frames.size());
  for (std::vector<Panel>& frame : frames) {
    writer.add(Exhibit(std::move(frame)));
  }
  return writer.page();
}

}  // namespace

std::optional<Format> format_of(std::string_view file_name) {
  constexpr std::array<std::pair<std::string_view, Format>, 8> extensions{{{".dot", Format::dot},
                                                                           {".gv", Format::dot},
                                                                           {".svg", Format::svg},
                                                                           {".png", Format::png},
                                                                           {".pdf", Format::pdf},
                                                                           {".tex", Format::tikz},
                                                                           {".html", Format::html},
                                                                           {".htm", Format::html}}};
  std::string lower(file_name);
  std::ranges::transform(lower, lower.begin(), [](unsigned char c) { return std::tolower(c); });
  for (const auto& [extension, format] : extensions) {
    if (lower.ends_with(extension)) {
      return format;
    }
  }
  return std::nullopt;
}

Panel::Panel(const Function& f) : Panel(std::span(&f, 1)) {}

Panel::Panel(std::span<const Function> functions)
    : diagram(functions), variable_names(names_in(functions.front().manager())) {}

std::string draw(std::span<const Panel> panels, Format format, const Options& options) {
  if (panels.empty()) {
    throw UsageError("a picture needs at least one panel");
  }
  std::size_t nodes = 0;
  for (const Panel& panel : panels) {
    check_names(panel.variable_names, panel.diagram.variable_count(), "variables");
    check_names(panel.output_names, panel.diagram.roots().size(), "outputs");
    if (panel.diagram.roots().empty()) {
      throw UsageError("a panel needs at least one function");
    }
    if (panel.successor == Successor::rexbdd) {
      throw UsageError("a RexBDD has a size but no picture");
    }
    if (panel.successor && panel.levelized) {
      throw UsageError("a panel is either levelized or a successor");
    }
    nodes += node_count(panel);
  }
  if (format != Format::plain_dot) {
    check_not_far_too_large(nodes, options);
  }
  if (format == Format::html) {
    return explorer_page(panels, options);
  }
  std::vector<Sketch> sketches;
  for (const Panel& panel : panels) {
    sketches.push_back(sketch_of(panel, options));
  }
  return render(sketches, format, options);
}

std::string draw(const Function& f, Format format, const Options& options) {
  if (format == Format::html) {
    return explore(std::span(&f, 1), std::array{f.manager().kind()}, options);
  }
  const Panel panel(f);
  return draw(std::span(&panel, 1), format, options);
}

std::string explore(std::span<const Function> functions, std::span<const Kind> kinds,
                    const Options& options) {
  Panel own(functions);
  check_not_far_too_large(own.diagram.nodes().size(), options);
  // The page has a switch for each variable, which must not be named after its level.
  for (auto v = static_cast<Variable>(own.variable_names.size()); v < own.diagram.variable_count();
       ++v) {
    own.variable_names.push_back(functions.front().manager().name(v));
  }
  std::vector<Panel> panels;
  panels.reserve(kinds.size());
  for (const Kind kind : kinds) {
    panels.push_back(in_kind(own, kind));
  }
  return draw(panels, Format::html, options);
}

}  // namespace chaindd::viz
