#pragma once

#include <gmpxx.h>

#include <chaindd/viz.hpp>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

// What the program needs to write or serve the explorer at any size. It is not a stable interface.
// The JSON is described in explorer/data.d.ts.
namespace chaindd::viz {

/// No limit that a user could wait for would do, and even the picture's size takes long to find.
class FarTooLargeError : public TooLargeError {
 public:
  using TooLargeError::TooLargeError;
};

/// Throws that if it holds for so many nodes.
void check_not_far_too_large(std::size_t nodes, const Options& options);

/// The panels that the explorer shows at once, with all that takes a pass over their nodes.
struct Exhibit {
  explicit Exhibit(std::vector<Panel> its_panels);

  std::vector<Panel> panels;
  std::vector<ProfilePanel> profiles;  ///< One for each kind of diagram among them.
  std::vector<mpz_class> counts;       ///< The solutions of each output.
  std::size_t largest = 0;             ///< The most nodes, outputs or variables of any panel.
};

/// The part that is shown of diagrams above Options::max_size: the nodes near an assignment's path.
struct Focus {
  std::size_t output = 0;
  Level level = 0;
  Set ones;
  bool solves = true;      ///< Changes the assignment wherever its path would turn to 0.
  bool is_forced = false;  ///< Applies to small diagrams too.
};

/// Writes the self-contained page, one position of its slider at a time.
class PageWriter {
 public:
  PageWriter(Options options, std::size_t positions);

  void add(const Exhibit& exhibit, Focus focus = {});
  /// Without any position, it is the page that asks a server.
  [[nodiscard]] std::string page() const;
  /// Whether some position shows only a part of its diagrams.
  [[nodiscard]] bool has_excerpts() const { return has_excerpts_; }

 private:
  Options options_;
  bool has_slider_;
  bool has_excerpts_ = false;
  std::size_t room_;  // For so many more nodes.
  std::size_t careful_layouts_ = 60;
  std::string frames_;
};

/// A `Frame`, laid out in a hurry.
std::string live_frame_json(const Exhibit& exhibit, const Focus& focus, const Options& options);

/// What that frame shows, as a picture.
std::string draw_frame(const Exhibit& exhibit, const Focus& focus, Format format,
                       const Options& options);

/// The `Runs` of the paper's apply on each panel, whose outputs are two operands and their AND or
/// OR.
std::string apply_json(std::span<const Panel> panels, bool is_and);

/// A picture for each step from the levelized graph to the panel's kind: a BDD or ZDD, chained or
/// not.
std::vector<std::string> draw_reduction_steps(const Panel& panel, Format format,
                                              const Options& options);

}  // namespace chaindd::viz
