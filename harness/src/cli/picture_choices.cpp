#include "cli/picture_choices.hpp"

#include <chaindd/detail/explorer.hpp>

#include "support/descriptor.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// The argument and the parameters that all requests share, or else those that they do not.
std::string described(const Request& request, const std::vector<Request>& requests, bool shared) {
  const auto is_shared = [&](const auto& part_of) {
    return std::ranges::all_of(
        requests, [&](const Request& other) { return part_of(other) == part_of(request); });
  };
  std::string text;
  if (is_shared(std::mem_fn(&Request::argument)) == shared) {
    text = request.argument.empty() ? request.source->name : request.argument;
  }
  for (const auto& [name, value] : request.parameters.values) {
    const auto value_of = [&key = name](const Request& any) { return any.parameters.text(key); };
    if (is_shared(value_of) == shared && !(shared && value == Parameters::Value(false))) {
      text += (text.empty() ? "" : ", ") + name + " = " + to_string(value);
    }
  }
  std::ranges::replace_if(
      text, [](char letter) { return letter == '\n' || letter == '\t'; }, ' ');
  return text;
}

}  // namespace

std::string common_title(const std::vector<Request>& requests) {
  return described(requests.front(), requests, true);
}

std::string distinguishing_remark(const Request& request, const std::vector<Request>& requests) {
  return described(request, requests, false);
}

OptionList PictureChoices::options() {
  const auto parse_name = [](const std::string& option, const std::string& text) {
    return parse_choice(option, text, {"dot", "svg", "png", "pdf", "tex", "html"});
  };
  return {
      text_option("output", "FILE",
                  "a .dot, .svg, .png, .pdf, .tex (TikZ) or .html (explorer) file (default: "
                  "standard output)",
                  path),
      parsed_option("format", "dot|svg|png|pdf|tex|html",
                    "where the file's name does not tell (default: dot)", format_name_, parse_name),
      flag_option("show-zero", "also draw leaf 0 and the edges to it", style.show_zero),
      flag_option("highlight-chains", "tint OR, zero and don't-care chains",
                  style.highlight_chains),
      number_option("max-size", "N",
                    "the most to lay out, in nodes plus rows that edges pass (default: " +
                        std::to_string(viz::Options().max_size) + ")",
                    style.max_size, 1, UINT32_MAX),
      flag_option("no-layout", "write DOT without positions, as is done anyway past --max-size",
                  has_no_layout_),
      {"no-captions", "", "leave out the headings, the sizes and the legend",
       [this](const std::string& text) { style.captions = !parse_flag("no-captions", text); }},
      parsed_option("width", "LENGTH",
                    "scale a wider picture down to this, such as 10.8cm, 4in or 307pt", style.width,
                    parse_length),
      flag_option("subscripts", "in TikZ, set x_1 and x[1] with a subscript", style.subscripts)};
}

viz::Format PictureChoices::named_format() const {
  const std::optional<viz::Format> by_path = viz::format_of(path);
  if (format_name_.empty() && !path.empty() && path != "-" && !path.starts_with("/dev/")) {
    if (!by_path) {
      throw InputError(
          "--output: '" + path +
          "' does not end in .dot, .svg, .png, .pdf, .tex or .html; rename it or give --format");
    }
    return *by_path;
  }
  const std::string name = format_name_.empty() ? "dot" : format_name_;
  if (by_path && by_path != viz::format_of("." + name)) {
    throw InputError("--format " + name + " contradicts the name '" + path + "'");
  }
  return *viz::format_of("." + name);
}

viz::Format PictureChoices::format() const {
  const viz::Format named = named_format();
  if (has_no_layout_ && named != viz::Format::dot) {
    throw InputError("--no-layout applies only to DOT");
  }
  if (style.subscripts && named != viz::Format::tikz) {
    throw InputError("--subscripts applies only to TikZ, in a .tex file");
  }
  if ((style.width || !style.captions) && named == viz::Format::html) {
    throw InputError("--width and --no-captions do not apply to the explorer");
  }
  if (named == viz::Format::png || named == viz::Format::pdf) {
    refuse_terminal(path);
  }
  return has_no_layout_ ? viz::Format::plain_dot : named;
}

std::string PictureChoices::drawn_by(const std::function<std::string(viz::Format)>& draw) const {
  try {
    return draw(format());
  } catch (const viz::TooLargeError& error) {
    if (!is_dot()) {
      refuse_picture(error);
    }
  }
  note("the picture is larger than --max-size, so the DOT has no positions");
  return draw(viz::Format::plain_dot);
}

void refuse_picture(const viz::TooLargeError& error) {
  const bool is_far = dynamic_cast<const viz::FarTooLargeError*>(&error) != nullptr;
  throw InputError(std::string(error.what()) + (is_far ? "; " : "; raise it with --max-size, ") +
                   "write DOT, which has no limit, or try 'chaindd profile' or 'chaindd explore'");
}

}  // namespace chaindd::harness
