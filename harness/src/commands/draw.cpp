#include <fmt/format.h>

#include <algorithm>
#include <chaindd/detail/explorer.hpp>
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

/// The named variables on top, and the others below them as they were.
std::vector<Variable> order_starting_with(const std::string& names, const Manager& manager) {
  std::vector<Variable> order = manager.order();
  auto rest = order.begin();
  for (const std::string& name : parse_list("compare-order", names)) {
    const auto found = std::find(rest, order.end(), manager.find_variable(name));
    if (found == order.end()) {
      throw InputError("--compare-order: " + cited(name) + " is no variable, or is named twice");
    }
    std::rotate(rest++, found, found + 1);
  }
  return order;
}

/// Collects panels, and refuses before the next is built once there are far too many nodes.
class Gallery {
 public:
  Gallery(const PictureChoices& picture, std::size_t positions) : picture_(picture) {
    if (picture.format() == viz::Format::html) {
      page_.emplace(picture.style, positions);
    }
  }

  void add(const Model& built, const Workload& workload, View view, std::string remark) {
    nodes_ += view.value_or(MeasuredKind()).nodes_of(built.outputs);
    try {
      viz::check_not_far_too_large(page_ || picture_.is_dot() ? 0 : nodes_, picture_.style);
    } catch (const viz::TooLargeError& error) {
      refuse_picture(error);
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

  /// The explorer takes each position of its slider as it comes, so large diagrams do not add up.
  void end_request() {
    while (page_ && !panels_.empty()) {
      const std::string remark = panels_.front().remark;
      const auto others =
          std::stable_partition(panels_.begin(), panels_.end(),
                                [&](const viz::Panel& panel) { return panel.remark == remark; });
      page_->add(viz::Exhibit({std::move_iterator(panels_.begin()), std::move_iterator(others)}));
      panels_.erase(panels_.begin(), others);
    }
  }

  [[nodiscard]] std::string draw() const {
    if (page_ && page_->has_excerpts()) {
      note(
          "where diagrams are larger than --max-size, the page has their profiles and only their "
          "first levels; 'chaindd explore' walks through them");
    }
    return page_ ? page_->page() : picture_.drawn_by([&](viz::Format format) {
      return viz::draw(panels_, format, picture_.style);
    });
  }

  /// Writes no file until all are drawn, and gives their names.
  [[nodiscard]] std::string write_steps() const {
    const std::filesystem::path path = picture_.path;
    std::map<std::string, std::string> files;
    for (const viz::Panel& panel : panels_) {
      std::size_t step = 0;
      picture_.drawn_by([&](viz::Format format) {
        for (std::string& picture : viz::draw_reduction_steps(panel, format, picture_.style)) {
          files[fmt::format("{}-{}-{}{}", (path.parent_path() / path.stem()).string(),
                            to_string(panel.diagram.kind()), ++step, path.extension().string())] =
              std::move(picture);
        }
        return std::string();
      });
    }
    std::string names;
    for (const auto& [name, picture] : files) {
      write_file(name, picture);
      names += name + "\n";
    }
    return names;
  }

 private:
  const PictureChoices& picture_;
  std::optional<viz::PageWriter> page_;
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
                      "draw each panel again with this level and the next exchanged", swap_, 1),
        text_option("compare-order", "A,B,C|sift",
                    "draw each panel again with these variables on top, or sifted", other_order_),
        flag_option("steps",
                    "write each step of the reduction to a file of its own, such as F-cbdd-1.pdf",
                    has_steps_)};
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
    check_steps(requests.size());
    picture_.style.title = common_title(requests);
    OutputFile output(has_steps_ ? "-" : picture_.path);
    const auto work = [&](const Loader& loader, std::ostream& out) {
      Gallery gallery(picture_, requests.size() * (compares() ? 2 : 1));
      for (const Request& request : requests) {
        loader.begin("reading " + request.workload());
        add_panels(loader.read(request), distinguishing_remark(request, requests), loader, gallery);
        loader.begin("laying out");
        gallery.end_request();
      }
      out << (has_steps_ ? gallery.write_steps() : gallery.draw());
    };
    supervise(choices_.single(), output, work, requests.size() * views_.size() + 1);
    return exit_done;
  }

 private:
  [[nodiscard]] bool compares() const { return swap_ > 0 || !other_order_.empty(); }

  void check_steps(std::size_t requests) const {
    const auto has_steps = [](const View& view) {
      return view && !view->successor && !has_complement_edges(view->engine);
    };
    if (has_steps_ && (!viz::format_of(picture_.path) || picture_.format() == viz::Format::html)) {
      throw InputError("--steps needs --output with a .dot, .svg, .png, .pdf or .tex file");
    }
    if (has_steps_ && (requests > 1 || compares() || !std::ranges::all_of(views_, has_steps))) {
      throw InputError("--steps takes one function in one order, as a bdd, cbdd, zdd or czdd");
    }
  }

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
    if (swap_ > 0 && !other_order_.empty()) {
      throw InputError("--swap and --compare-order each give the second order; choose one");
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

  /// Gives the remark for the panel in its second order.
  std::string reorder(Manager& manager) const {
    if (other_order_ == "sift") {
      manager.sift();
      return "sifted";
    }
    if (swap_ == 0) {
      manager.set_order(order_starting_with(other_order_, manager));
      return "reordered";
    }
    std::vector<Variable> order = manager.order();
    std::swap(order[swap_ - 1], order[swap_]);
    manager.set_order(order);
    return "swapped";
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
      if (compares()) {
        const std::string change = reorder(built.manager);
        gallery.add(built, workload, view,
                    fmt::format("{}{}{}", remark, remark.empty() ? "" : ", ", change));
      }
      loader.channel().send(Message::part);
    }
  }

  SourceChoices source_;
  RowChoices choices_;
  PictureChoices picture_;
  std::vector<View> views_ = parse_views("kind", "bdd,cbdd,zdd,czdd");
  std::uint64_t swap_ = 0;
  std::string other_order_;
  bool has_steps_ = false;
};

}  // namespace

Command& draw_command() { return the<DrawCommand>(); }

}  // namespace chaindd::harness
