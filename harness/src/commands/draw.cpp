#include <fmt/format.h>

#include <algorithm>
#include <chaindd/viz.hpp>

#include "cli/command.hpp"
#include "cli/picture_choices.hpp"
#include "rows/supervise.hpp"
#include "sources/source_choices.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

constexpr std::size_t max_panels = 100;
constexpr std::size_t max_explorer_frames = 200;

/// A kind, or none for the levelized diagram.
using View = std::optional<MeasuredKind>;

std::vector<View> parse_views(std::string_view /*option*/, const std::string& text) {
  std::vector<std::string> words = kind_words();
  words.emplace_back("levelized");
  std::vector<View> views;
  const auto add = [&](View view) {
    if (std::ranges::find(views, view) == views.end()) {
      views.push_back(view);
    }
  };
  for (const std::string& item : parse_list("kind", text)) {
    const std::string word = parse_choice("kind", item, words);
    if (word == "levelized") {
      add(std::nullopt);
      continue;
    }
    for (const MeasuredKind& kind : parse_measured_kinds("kind", word)) {
      if (kind.successor != Successor::rexbdd) {
        add(kind);
      } else if (word == "successors") {
        note("rexbdd is left out: it has a size but no picture");
      } else {
        throw InputError("rexbdd is only a size, which 'run' gives; tbdd and esrbdd can be drawn");
      }
    }
  }
  return views;
}

/// Collects panels, and refuses before the next is built once there are too many nodes.
class Gallery {
 public:
  explicit Gallery(const PictureChoices& picture) : picture_(picture) {}

  void add(const Model& built, const Workload& workload, View view, std::string remark) {
    const std::size_t nodes = view.value_or(MeasuredKind()).nodes_of(built.outputs);
    // The explorer's limit is for one position of its slider, and it checks their sum itself.
    nodes_ = picture_.format() == viz::Format::html ? nodes : nodes_ + nodes;
    const std::size_t hidden_leaves = panels_.size() + 1;
    if (!picture_.is_dot() && nodes_ > picture_.style.max_size + hidden_leaves) {
      refuse_picture(fmt::format("too large to lay out: {} nodes{}, and the limit is {}", nodes_,
                                 view ? " by the " + view->name() + " panel" : " or more",
                                 picture_.style.max_size));
    }
    viz::Panel& panel = panels_.emplace_back(built.outputs);
    panel.output_names = workload.output_names;
    panel.remark = std::move(remark);
    panel.levelized = !view;
    panel.successor = view ? view->successor : std::nullopt;
    if (!workload.variable_names.empty()) {
      panel.variable_names = workload.variable_names;
    }
  }

  [[nodiscard]] std::string draw() const {
    return picture_.drawn_by(
        [&](viz::Format format) { return viz::draw(panels_, format, picture_.style); });
  }

 private:
  const PictureChoices& picture_;
  std::vector<viz::Panel> panels_;
  std::size_t nodes_ = 0;
};

class DrawCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{
        parsed_option("kind", "LIST",
                      "a panel for each of levelized, bdd, cbdd, zdd, czdd, bdd-ce, cbdd-ce, all, "
                      "tbdd or esrbdd (default: bdd,cbdd,zdd,czdd)",
                      views_, parse_views),
        number_option("swap", "LEVEL",
                      "draw each panel again with this level and the next exchanged", swap_, 1)};
    return {"draw",
            "SOURCE [options]",
            "draw diagrams side by side, as DOT, SVG, PNG, PDF, TikZ or a page to explore",
            {"SOURCE"},
            own + picture_.options() + choices_.build_options(),
            source_.options(),
            {"chaindd draw expr 'a & !b | c' --output f.svg",
             "chaindd draw example --kind levelized,bdd,cbdd,zdd,czdd --highlight-chains --output "
             "s.pdf",
             "chaindd draw worst-3x -k 1..20 --kind cbdd,czdd --output explorer.html",
             "chaindd draw or-chain -k 2..4 --kind cbdd --show-zero --output or.tex"}};
  }

  int run(const std::vector<std::string>& words) override {
    const std::vector<Request> requests = source_.requests(words);
    check_panels(requests.size());
    OutputFile output(picture_.path);
    const auto work = [&](const Loader& loader, std::ostream& out) {
      Gallery gallery(picture_);
      for (const Request& request : requests) {
        loader.begin("reading " + request.workload());
        add_panels(loader.read(request), distinguishing_remark(request, requests), loader, gallery);
      }
      loader.begin("laying out");
      out << gallery.draw();
    };
    supervise(choices_.single(), output, work, requests.size() * views_.size() + 1);
    return exit_done;
  }

 private:
  void check_panels(std::size_t requests) const {
    const std::size_t panels = views_.size() * requests;
    if (picture_.format() == viz::Format::html && requests > max_explorer_frames) {
      throw InputError(fmt::format("the lists give {} values; the explorer's slider has at most {}",
                                   requests, max_explorer_frames));
    }
    if (picture_.format() != viz::Format::html && panels > max_panels) {
      throw InputError(
          fmt::format("the lists give {} panels; a picture has at most {}", panels, max_panels));
    }
    const RowOptions& options = choices_.single();
    if (panels > 1 && !options.save_order.empty()) {
      throw InputError("--save-order needs one kind and one value for each parameter");
    }
    for (const View& view : views_) {
      if (view && view->successor && options.reorders() && !options.reorder_as) {
        refuse_successor(*view, "--reorder without --reorder-as");
      }
    }
  }

  void add_panels(const Workload& workload, const std::string& remark, const Loader& loader,
                  Gallery& gallery) const {
    if (workload.output_names.empty()) {
      throw InputError("the source has no output to draw");
    }
    if (swap_ > 0 && swap_ >= workload.variable_count) {
      throw InputError(fmt::format("--swap {} needs a level below it, and there are only {}", swap_,
                                   workload.variable_count));
    }
    for (const View view : views_) {
      const MeasuredKind kind = view.value_or(MeasuredKind());
      Model built = loader.build(workload, kind.engine, "building the " + kind.name());
      gallery.add(built, workload, view, remark);
      if (swap_ > 0) {
        std::vector<Variable> order = built.manager.order();
        std::swap(order[swap_ - 1], order[swap_]);
        built.manager.set_order(order);
        gallery.add(built, workload, view, remark.empty() ? "swapped" : remark + ", swapped");
      }
      loader.channel().send(Message::part);
    }
  }

  SourceChoices source_;
  RowChoices choices_;
  PictureChoices picture_;
  std::vector<View> views_ = parse_views("kind", "bdd,cbdd,zdd,czdd");
  std::uint64_t swap_ = 0;
};

}  // namespace

Command& draw_command() { return the<DrawCommand>(); }

}  // namespace chaindd::harness
