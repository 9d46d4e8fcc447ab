#include <algorithm>
#include <array>
#include <cctype>
#include <chaindd/manager.hpp>
#include <chaindd/viz.hpp>

#include "explorer/page.hpp"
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
  if (format == Format::html) {
    return explorer_page(panels, options);
  }
  // Far past the limit, even a sketch would take long.
  if (format != Format::plain_dot && nodes / 64 > options.max_size) {
    refuse_as_too_large(with_commas(nodes) + " nodes", options.max_size);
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
  // Far past the limit, even converting would take long.
  const std::size_t nodes = own.diagram.nodes().size();
  check_explorable(nodes / 64 > options.max_size ? nodes : 0, own.diagram.variable_count(),
                   options);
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
