#include <fmt/core.h>

#include <algorithm>
#include <chaindd/viz.hpp>

#include "cli/picture_arguments.hpp"
#include "cli/source_arguments.hpp"
#include "sources/request.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

constexpr std::size_t max_panels = 100;

/// A kind, or none for the levelized diagram.
using View = std::optional<Kind>;

std::vector<View> parse_views(const std::string& text) {
  std::vector<std::string> names{"levelized", "all"};
  for (const Kind kind : all_kinds) {
    names.emplace_back(to_string(kind));
  }
  std::vector<View> views;
  const auto add = [&](View view) {
    if (std::ranges::find(views, view) == views.end()) {
      views.push_back(view);
    }
  };
  for (const std::string& item : parse_list("kind", text)) {
    if (const std::string name = parse_choice("kind", item, names); name == "all") {
      std::ranges::for_each(all_kinds, add);
    } else {
      add(parse_kind(name));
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
  explicit Gallery(const PictureRequest& picture) : picture_(picture) {}

  void add(const Model& built, const Workload& workload, View view, std::string remark) {
    nodes_ += node_count(built.outputs);
    const std::size_t hidden_leaves = panels_.size() + 1;
    if (!picture_.is_dot() && nodes_ > picture_.options.max_size + hidden_leaves) {
      refuse_picture(
          fmt::format("too large to lay out: {} nodes{}, and the limit is {}", nodes_,
                      view ? " by the " + std::string(to_string(*view)) + " panel" : " or more",
                      picture_.options.max_size));
    }
    viz::Panel& panel = panels_.emplace_back(built.outputs);
    panel.output_names = workload.output_names;
    panel.remark = std::move(remark);
    panel.levelized = !view;
    if (!workload.variable_names.empty()) {
      panel.variable_names = workload.variable_names;
    }
  }

  [[nodiscard]] std::string draw() const {
    return draw_as_requested(
        picture_, [&](viz::Format format) { return viz::draw(panels_, format, picture_.options); });
  }

 private:
  PictureRequest picture_;
  std::vector<viz::Panel> panels_;
  std::size_t nodes_ = 0;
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
    Model built = build_and_save_order(workload, view.value_or(Kind::bdd),
                                       read_build_options(arguments), arguments.text("save-order"));
    gallery.add(built, workload, view, remark);
    if (swap > 0) {
      std::vector<Variable> order = built.manager.order();
      std::swap(order[swap - 1], order[swap]);
      built.manager.set_order(order);
      gallery.add(built, workload, view, remark.empty() ? "swapped" : remark + ", swapped");
    }
  }
}

int run_draw(const Arguments& arguments) {
  const std::vector<View> views = parse_views(arguments.text("kind", "bdd,cbdd,zdd,czdd"));
  const std::vector<Request> requests = expand_requests(arguments.words, arguments);
  const std::size_t panels = views.size() * requests.size();
  if (panels > max_panels) {
    throw InputError(
        fmt::format("the lists give {} panels; a picture has at most {}", panels, max_panels));
  }
  if (panels > 1 && arguments.has("save-order")) {
    throw InputError("--save-order needs one kind and one value for each parameter");
  }
  Gallery gallery(read_picture_request(arguments));
  OutputFile output(arguments.text("output"));
  for (const Request& request : requests) {
    add_panels(load(request), views, distinguishing_remark(request, requests), arguments, gallery);
  }
  output.stream() << gallery.draw();
  output.commit();
  return exit_done;
}

}  // namespace

Command draw_command() {
  return {
      "draw",
      "SOURCE [options]",
      "draw diagrams side by side, as DOT, SVG, PNG, PDF or TikZ",
      {"SOURCE"},
      with_build_options(with_picture_options(
          {{"kind", "LIST",
            "a panel for each of levelized, bdd, cbdd, zdd, czdd, bdd-ce, cbdd-ce or all "
            "(default: bdd,cbdd,zdd,czdd)"},
           {"swap", "LEVEL", "draw each panel again with this level and the next exchanged"}})),
      {"chaindd draw expr 'a & !b | c' --output f.svg",
       "chaindd draw example --kind levelized,bdd,cbdd,zdd,czdd --highlight-chains --output s.pdf",
       "chaindd draw or-chain -k 2..4 --kind cbdd --show-zero --output or.tex"},
      run_draw};
}

}  // namespace chaindd::harness
