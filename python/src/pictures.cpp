// Functions as pictures. chaindd/_display.py gives this its final form.
#include <unistd.h>

#include <atomic>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/detail/explorer.hpp>
#include <chaindd/viz.hpp>
#include <future>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

/// Graphviz cannot be interrupted, so it gets a thread that Ctrl-C or a limit can leave behind.
std::string draw_aside(std::function<std::string()> draw, const Manager& manager) {
  static std::atomic<int> drawing = 0;
  static std::atomic<pid_t> process = 0;
  if (drawing != 0 && process != getpid()) {
    throw UsageError("this process was forked in the middle of a layout, so it cannot draw");
  }
  process = getpid();
  std::packaged_task<std::string()> task([draw = std::move(draw)] {
    struct UnderWay {
      UnderWay() { ++drawing; }
      ~UnderWay() { --drawing; }
    };
    const UnderWay counted;
    return draw();
  });
  std::future<std::string> picture = task.get_future();
  std::thread(std::move(task)).detach();
  while (picture.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
    detail::checkpoint(manager);
  }
  return picture.get();
}

nb::bytes picture(const FunctionsArg& objects, const std::vector<std::string>& names,
                  const std::vector<std::string>& kinds, const std::string& extension,
                  bool show_zero, bool highlight_chains, std::optional<std::size_t> max_size) {
  const std::optional<viz::Format> format =
      extension == "plain-dot" ? viz::Format::plain_dot : viz::format_of("picture." + extension);
  if (!format) {
    throw UsageError("there is no picture format '" + extension +
                     "'; choose from svg, png, pdf, dot, plain-dot, tex, html");
  }
  viz::Options options;
  options.show_zero = show_zero;
  options.highlight_chains = highlight_chains;
  options.max_size = max_size.value_or(options.max_size);
  const bool has_profile_to_show = format == viz::Format::html && !max_size;
  const Functions functions(objects);
  const auto draw = [&](const std::vector<Function>& roots) {
    if (format != viz::Format::plain_dot && !has_profile_to_show) {
      viz::check_not_far_too_large(node_count(roots), options);
    }
    viz::Panel own(roots);
    own.output_names = names;
    // The explorer has a switch for each variable, which must not be named after its level.
    while (format == viz::Format::html &&
           own.variable_names.size() < own.diagram.variable_count()) {
      own.variable_names.push_back(
          functions.session().manager.name(static_cast<Variable>(own.variable_names.size())));
    }
    std::vector<viz::Panel> panels;
    for (const std::string& kind : kinds) {
      const bool is_levelized = kind == "levelized";
      viz::Panel& panel = panels.emplace_back(own);
      panel.successor = parse_successor(kind);
      panel.diagram =
          Diagram(in_kind(roots, is_levelized || panel.successor ? Kind::bdd : to_kind(kind)));
      panel.levelized = is_levelized;
    }
    return draw_aside(
        [=, panels = std::move(panels)] {
          if (!has_profile_to_show) {
            return viz::draw(panels, *format, options);
          }
          return viz::draw_frame(viz::Exhibit(panels), {}, *format, options);
        },
        functions.session().manager);
  };
  return to_bytes(functions.run(draw, Use::lengthy));
}

nb::bytes profile_picture(const FunctionsArg& objects) {
  const Functions functions(objects);
  const auto draw = [&](const std::vector<Function>& roots) {
    return draw_aside(
        [panel = viz::ProfilePanel(roots)] {
          return viz::draw_profile({&panel, 1}, viz::Format::svg);
        },
        functions.session().manager);
  };
  return to_bytes(functions.run(draw, Use::lengthy));
}

}  // namespace

void bind_pictures(nb::module_& module) {
  module.def("_picture", picture, "functions"_a, "names"_a, "kinds"_a, "extension"_a, "show_zero"_a,
             "highlight_chains"_a, "max_size"_a.none());
  module.def("_profile_picture", profile_picture, "functions"_a);
}

}  // namespace chaindd::python
