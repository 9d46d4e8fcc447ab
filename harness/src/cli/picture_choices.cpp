#include "cli/picture_arguments.hpp"

#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

viz::Format picture_format(const Arguments& arguments) {
  const std::string output = arguments.text("output", "-");
  const std::optional<viz::Format> by_name = viz::format_of(output);
  if (!arguments.has("format") && output != "-" && !output.starts_with("/dev/")) {
    if (!by_name) {
      throw InputError(
          "--output: '" + output +
          "' does not end in .dot, .svg, .png, .pdf, .tex or .html; rename it or give --format");
    }
    return *by_name;
  }
  const std::string chosen =
      arguments.choice("format", {"dot", "svg", "png", "pdf", "tex", "html"});
  if (by_name && by_name != viz::format_of("." + chosen)) {
    throw InputError("--format " + chosen + " contradicts the name '" + output + "'");
  }
  return *viz::format_of("." + chosen);
}

}  // namespace

std::vector<Option> with_picture_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"output", "FILE",
        "a .dot, .svg, .png, .pdf, .tex (TikZ) or .html (explorer) file (default: standard "
        "output)"},
       {"format", "dot|svg|png|pdf|tex|html", "where the file's name does not tell (default: dot)"},
       {"show-zero", "", "also draw leaf 0 and the edges to it"},
       {"highlight-chains", "", "tint OR, zero and don't-care chains"},
       {"max-size", "N",
        "the most to lay out, in nodes plus rows that edges pass (default: " +
            std::to_string(viz::Options().max_size) + ")"},
       {"no-layout", "", "write DOT without positions, as is done anyway past --max-size"}});
  return options;
}

PictureRequest read_picture_request(const Arguments& arguments) {
  PictureRequest request{picture_format(arguments)};
  request.options.show_zero = arguments.flag("show-zero");
  request.options.highlight_chains = arguments.flag("highlight-chains");
  request.options.max_size = arguments.integer("max-size", request.options.max_size, 1, UINT32_MAX);
  if (arguments.flag("no-layout")) {
    if (!request.is_dot()) {
      throw InputError("--no-layout applies only to DOT");
    }
    request.format = viz::Format::plain_dot;
  }
  return request;
}

void refuse_picture(const std::string& reason) {
  throw InputError(reason + "; raise it with --max-size, or write DOT, which has no limit");
}

std::string draw_as_requested(const PictureRequest& request,
                              const std::function<std::string(viz::Format)>& draw) {
  try {
    return draw(request.format);
  } catch (const viz::TooLargeError& error) {
    if (!request.is_dot()) {
      refuse_picture(error.what());
    }
  }
  note("the picture is larger than --max-size, so the DOT has no positions");
  return draw(viz::Format::plain_dot);
}

}  // namespace chaindd::harness
