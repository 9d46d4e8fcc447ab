#include <fmt/format.h>

#include <algorithm>
#include <chaindd/viz.hpp>

#include "cli/picture_arguments.hpp"
#include "cli/source_arguments.hpp"
#include "rows/live_progress.hpp"
#include "sources/request.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

constexpr std::size_t max_panels = 100;
constexpr std::size_t max_explorer_frames = 200;

/// A kind, or none for the levelized diagram.
using View = std::optional<MeasuredKind>;

std::vector<View> parse_views(const std::string& text) {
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

/// The parameters in which a request differs from some other.
std::string distinguishing_remark(const Request& request, const std::vector<Request>& requests) {
  std::string remark;
  for (const auto& parameter : request.parameters.values) {
    if (std::ranges::any_of(requests, [&](const Request& other) {
          return other.parameters.text(parameter.first) != parameter.second;
        })) {
      remark +=
          fmt::format("{}{} = {}", remark.empty() ? "" : ", ", parameter.first, parameter.second);
    }
  }
  return remark;
}

/// Collects panels, and refuses before the next is built once there are too many nodes.
class Gallery {
 public:
  Gallery(const PictureRequest& picture, std::size_t panels)
      : picture_(picture), progress_(panels + 1) {}

  void add(const Model& built, const Workload& workload, View view, std::string remark) {
    const std::size_t nodes = view.value_or(MeasuredKind()).nodes_of(built.outputs);
    // The explorer's limit is for one position of its slider, and it checks their sum itself.
    nodes_ = picture_.format == viz::Format::html ? nodes : nodes_ + nodes;
    const std::size_t hidden_leaves = panels_.size() + 1;
    if (!picture_.is_dot() && nodes_ > picture_.options.max_size + hidden_leaves) {
      refuse_picture(fmt::format("too large to lay out: {} nodes{}, and the limit is {}", nodes_,
                                 view ? " by the " + view->name() + " panel" : " or more",
                                 picture_.options.max_size));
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

  /// Shows what is being done for the next panel.
  void report(double done, const std::string& detail) {
    progress_.set(panels_.size(), done, detail);
  }

  [[nodiscard]] std::string draw() {
    report(0, "laying out");
    return draw_as_requested(
        picture_, [&](viz::Format format) { return viz::draw(panels_, format, picture_.options); });
  }

 private:
  PictureRequest picture_;
  std::vector<viz::Panel> panels_;
  std::size_t nodes_ = 0;
  LiveProgress progress_;
};

void add_panels(const Workload& workload, const std::vector<View>& views, const std::string& remark,
                const Arguments& arguments, Gallery& gallery) {
  if (workload.output_names.empty()) {
    throw InputError("the source has no output to draw");
  }
  const std::uint64_t swap = arguments.integer("swap", 0, 1);
  if (swap > 0 && swap >= workload.variable_count) {
    throw InputError(fmt::format("--swap {} needs a level below it, and there are only {}", swap,
                                 workload.variable_count));
  }
  for (const View view : views) {
    const MeasuredKind kind = view.value_or(MeasuredKind());
    Options options = read_build_options(arguments);
    if (kind.successor && options.reorder != Reorder::none && !options.reorder_as) {
      refuse_successor(kind, "--reorder without --reorder-as");
    }
    options.progress = [&](const Progress& progress) {
      gallery.report(
          progress.done,
          fmt::format("{:.1f}M nodes, building the {}",
                      static_cast<double>(progress.statistics.stored_nodes) / 1e6, kind.name()));
    };
    gallery.report(0, "building the " + kind.name());
    Model built =
        build_and_save_order(workload, kind.engine, options, arguments.text("save-order"));
    gallery.add(built, workload, view, remark);
    if (swap > 0) {
      std::vector<Variable> order = built.manager.order();
      std::swap(order[swap - 1], order[swap]);
      built.manager.set_order(order);
      gallery.add(built, workload, view, remark.empty() ? "swapped" : remark + ", swapped");
    }
  }
}

std::string draw_requests(const std::vector<Request>& requests, const std::vector<View>& views,
                          const PictureRequest& picture, const Arguments& arguments) {
  Gallery gallery(picture, requests.size() * views.size() * (arguments.has("swap") ? 2 : 1));
  for (const Request& request : requests) {
    gallery.report(0, "reading " + request.workload());
    add_panels(load(request), views, distinguishing_remark(request, requests), arguments, gallery);
  }
  return gallery.draw();
}

int run_draw(const Arguments& arguments) {
  const std::vector<View> views = parse_views(arguments.text("kind", "bdd,cbdd,zdd,czdd"));
  const std::vector<Request> requests = expand_requests(arguments.words, arguments);
  const std::size_t panels = views.size() * requests.size();
  const PictureRequest picture = read_picture_request(arguments);
  if (picture.format == viz::Format::html && requests.size() > max_explorer_frames) {
    throw InputError(fmt::format("the lists give {} values; the explorer's slider has at most {}",
                                 requests.size(), max_explorer_frames));
  }
  if (picture.format != viz::Format::html && panels > max_panels) {
    throw InputError(
        fmt::format("the lists give {} panels; a picture has at most {}", panels, max_panels));
  }
  if (panels > 1 && arguments.has("save-order")) {
    throw InputError("--save-order needs one kind and one value for each parameter");
  }
  OutputFile output(arguments.text("output"));
  output.stream() << draw_requests(requests, views, picture, arguments);
  output.commit();
  return exit_done;
}

}  // namespace

Command draw_command() {
  return {
      "draw",
      "SOURCE [options]",
      "draw diagrams side by side, as DOT, SVG, PNG, PDF, TikZ or a page to explore",
      {"SOURCE"},
      with_build_options(with_picture_options(
          {{"kind", "LIST",
            "a panel for each of levelized, bdd, cbdd, zdd, czdd, bdd-ce, cbdd-ce, all, "
            "tbdd or esrbdd (default: bdd,cbdd,zdd,czdd)"},
           {"swap", "LEVEL", "draw each panel again with this level and the next exchanged"}})),
      {"chaindd draw expr 'a & !b | c' --output f.svg",
       "chaindd draw example --kind levelized,bdd,cbdd,zdd,czdd --highlight-chains --output s.pdf",
       "chaindd draw worst-3x -k 1..20 --kind cbdd,czdd --output explorer.html",
       "chaindd draw or-chain -k 2..4 --kind cbdd --show-zero --output or.tex"},
      run_draw};
}

}  // namespace chaindd::harness
