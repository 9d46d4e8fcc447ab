#include <algorithm>
#include <chaindd/detail/explorer.hpp>

#include "explorer/excerpt.hpp"
#include "explorer/frame.hpp"
#include "render/render.hpp"

namespace chaindd::viz {
namespace {

constexpr std::string_view page_template =
#include "explorer_page.inc"
    ;

}  // namespace

Exhibit::Exhibit(std::vector<Panel> its_panels) : panels(std::move(its_panels)) {
  for (const Panel& panel : panels) {
    const Diagram& diagram = panel.diagram;
    largest =
        std::max({largest, node_count(panel), diagram.roots().size(), diagram.variable_count()});
    if (std::ranges::count(profiles, diagram.kind(), &ProfilePanel::kind) == 0) {
      profiles.emplace_back().kind = diagram.kind();
      profiles.back().counts = chain_profile(diagram);
    }
  }
  const Diagram& smallest = std::ranges::min_element(panels, {}, [](const Panel& p) {
                              return p.diagram.nodes().size();
                            })->diagram;
  for (const Function& output : functions_in(smallest.kind(), smallest)) {
    counts.push_back(output.count());
  }
}

PageWriter::PageWriter(Options options, std::size_t positions)
    : options_(std::move(options)),
      has_slider_(positions > 1),
      room_(std::min(options_.max_size, SIZE_MAX / frames_of_full_size) * frames_of_full_size) {}

void PageWriter::add(const Exhibit& exhibit, Focus focus) {
  std::size_t nodes = 0;
  for (const Panel& panel : exhibit.panels) {
    nodes += node_count(panel);
  }
  focus.is_forced = shows_excerpt(exhibit, focus, options_) || nodes > room_;
  has_excerpts_ = has_excerpts_ || focus.is_forced;
  room_ -= focus.is_forced ? 0 : nodes;
  frames_ +=
      (frames_.empty() ? "" : ",") +
      frame_json(exhibit, focus, options_, {room_, careful_layouts_, Haste::none, has_slider_});
}

std::string PageWriter::page() const {
  constexpr std::string_view slot = "{{frames}}";
  return std::string(page_template)
      .replace(page_template.find(slot), slot.size(), "[" + frames_ + "]");
}

std::string live_frame_json(const Exhibit& exhibit, const Focus& focus, const Options& options) {
  std::size_t room = options.max_size;
  std::size_t careful_layouts = SIZE_MAX;
  return frame_json(exhibit, focus, options, {room, careful_layouts, Haste::much});
}

std::string draw_frame(const Exhibit& exhibit, const Focus& focus, Format format,
                       const Options& options) {
  if (format == Format::html) {
    PageWriter writer(options, 1);
    writer.add(exhibit, focus);
    return writer.page();
  }
  Options tinted = options;
  tinted.highlight_chains = true;
  if (!shows_excerpt(exhibit, focus, options)) {
    return draw(exhibit.panels, format, tinted);
  }
  std::vector<Sketch> sketches;
  for (const View& view : Excerpt(exhibit, focus, tinted).views) {
    sketches.push_back(view.sketch);
  }
  return render(sketches, format, options);
}

}  // namespace chaindd::viz
