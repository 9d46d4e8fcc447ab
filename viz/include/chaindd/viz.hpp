/// \file
/// The whole of the library `chaindd::viz`.
#pragma once

#include <array>
#include <chaindd/diagram.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/function.hpp>
#include <chaindd/profile.hpp>
#include <chaindd/successors.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Pictures of decision diagrams. Link to chaindd::viz.
namespace chaindd::viz {

/// What draw() writes.
enum class Format : std::uint8_t {
  dot,        ///< With positions, so that Graphviz renders the same picture.
  plain_dot,  ///< Without layout: for any size, in linear time.
  svg,        ///< Scalable, for the web.
  png,        ///< A bitmap.
  pdf,        ///< Scalable, for print.
  tikz,       ///< A LaTeX document, which another can also `\input`.
  html        ///< The explorer, a page that loads nothing. Its slider moves between the remarks.
};

/// By the extension: .dot, .gv, .svg, .png, .pdf, .tex or .html, in any letter case.
std::optional<Format> format_of(std::string_view file_name);

/// One diagram of a picture. Names are UTF-8 and appear as they are.
struct Panel {
  /// Takes the variables' names from the functions' manager.
  explicit Panel(const Function& f);
  /// The same for several functions of one manager, which share their nodes.
  explicit Panel(std::span<const Function> functions);

  /// What is drawn.
  Diagram diagram;
  /// One per variable, or none for level numbers.
  std::vector<std::string> variable_names;
  /// One per root, or none for f1, f2, ...
  std::vector<std::string> output_names;
  /// Follows the name of the kind in the heading.
  std::string remark;
  /// Shows the functions with no level skipped, whatever the diagram's kind.
  bool levelized = false;
  /// Shows them as a tagged BDD or an ESRBDD instead. A RexBDD cannot be drawn.
  std::optional<Successor> successor;
};

/// How draw() draws.
struct Options {
  /// Also draws leaf 0 and the edges to it.
  bool show_zero = false;
  /// Tints the chains that chain reduction would merge, or has merged.
  bool highlight_chains = false;
  /// Bounds the work of layout: the nodes, plus one for each row that an edge or chain passes.
  /// The explorer may show so many nodes and variables at once, and 20 times as many nodes in all.
  std::size_t max_size = 2500;
  /// Names the function, above a profile and in the explorer.
  std::string title{};
  /// Whether diagrams have their headings, sizes and legend.
  bool captions = true;
  /// In points of 1/72 inch. A wider picture is scaled down to it.
  std::optional<double> width{};
  /// In TikZ, sets `x_1` and `x[1]` with a subscript.
  bool subscripts = false;
};

/// The picture exceeds Options::max_size. Nothing has been laid out.
class TooLargeError : public Error {
 public:
  using Error::Error;
};

/// The bytes of a file that shows the panels side by side. Any thread may call it.
std::string draw(std::span<const Panel> panels, Format format, const Options& options = {});
/// The same for one function.
std::string draw(const Function& f, Format format, const Options& options = {});

/// One line of a profile's picture.
struct ProfilePanel {
  /// To be filled in.
  ProfilePanel() = default;
  /// Counts the nodes of some functions of one manager, and takes the variables' names from it.
  explicit ProfilePanel(std::span<const Function> functions);

  Kind kind = Kind::bdd;                 ///< Of the diagram that was counted.
  ChainProfile counts;                   ///< What is drawn.
  std::vector<std::string> level_names;  ///< One per level, or none.
};

/// The profiles of one function in several kinds, over each other, with what chains save and how
/// long they are. The format is SVG, PNG or PDF, and no size is too large.
std::string draw_profile(std::span<const ProfilePanel> panels, Format format,
                         const Options& options = {});

/// The four kinds that the paper compares.
inline constexpr std::array paper_kinds{Kind::bdd, Kind::cbdd, Kind::zdd, Kind::czdd};

/// The explorer's page for some functions of one manager, with a panel for each of `kinds`.
std::string explore(std::span<const Function> functions, std::span<const Kind> kinds = paper_kinds,
                    const Options& options = {});

}  // namespace chaindd::viz
