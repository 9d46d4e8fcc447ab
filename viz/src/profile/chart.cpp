// Levels run down as in a diagram. The profiles are on the left, and the chains' lengths beside
// them.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <chaindd/manager.hpp>

#include "profile/lines.hpp"
#include "render/render.hpp"
#include "scene/text.hpp"

namespace chaindd::viz {
namespace {

constexpr double chart_width = 400;
constexpr double lengths_start = chart_width + 110;
constexpr double lengths_width = 110;
constexpr double line_height = 15;
constexpr double label_size = 10;

/// 1, 2 or 5 times a power of ten, of which at most five reach `largest`.
std::size_t tick_step(double largest) {
  std::size_t step = 1;
  for (int i = 0; 5 * static_cast<double>(step) < largest; ++i) {
    step = i % 3 == 1 ? step * 5 / 2 : step * 2;
  }
  return step;
}

class Chart {
 public:
  Chart(std::span<const ProfilePanel> panels, const Options& options)
      : panels_(panels),
        lines_(profile_lines(panels)),
        levels_(panels[0].counts.nodes.size()),
        height_(std::clamp(22.0 * static_cast<double>(levels_), 66.0, 450.0)) {
    for (const ProfileLine& line : lines_) {
      for (const double height : line.heights) {
        largest_ = std::max(largest_, height);
      }
    }
    scene.add({Form::anchor, {0, 0}});
    scene.add({Form::anchor, {chart_width, height_}});
    add_axis();
    add_names();
    add_profiles();
    add_lengths();
    add_legend(options.title);
  }

  Scene scene;

 private:
  enum class Align : std::uint8_t { left, middle, right };

  void write(Point at, std::string text, Align align, double size = label_size) {
    Shape shape = text_at(at, std::move(text), size, size > label_size ? black : grey);
    shape.anchor = align == Align::left ? -1 : (align == Align::right ? 1 : 0);
    shape.center.x -= shape.anchor * shape.width / 2;
    scene.add(std::move(shape));
  }

  void draw(const std::vector<Point>& points, std::string ink, double width) {
    Curve curve;
    for (std::size_t i = 1; i < points.size(); ++i) {
      curve.push_back(line(points[i - 1], points[i]));
    }
    if (!curve.empty()) {
      scene.strokes.push_back({.head = 1, .curve = curve, .ink = std::move(ink), .width = width});
    }
  }

  [[nodiscard]] double x_of(double nodes) const { return chart_width * nodes / largest_; }
  [[nodiscard]] double y_of(std::size_t level) const {
    return height_ * static_cast<double>(std::min(level, levels_)) / static_cast<double>(levels_);
  }
  [[nodiscard]] static std::string pale(const ProfileLine& line) {
    return std::string(line.colour) + "38";
  }

  void add_axis() {
    for (std::size_t tick = 0; static_cast<double>(tick) <= largest_; tick += tick_step(largest_)) {
      const double x = x_of(static_cast<double>(tick));
      draw({{x, 0}, {x, height_}}, std::string(guide_grey), 0.5);
      write({x, -9}, with_commas(tick), Align::middle);
    }
    const std::size_t bin = levels_per_bin(levels_);
    write({chart_width / 2, -26},
          "Nodes on a level" + (bin > 1 ? fmt::format(", as means of {} levels", bin) : ""),
          Align::middle, 11);
  }

  /// Kinds that were sifted apart have no names in common.
  void add_names() {
    const std::vector<std::string>& names = panels_[0].level_names;
    const bool has_names =
        names.size() == levels_ && std::ranges::all_of(panels_, [&](const ProfilePanel& panel) {
          return panel.level_names == names;
        });
    const auto most = static_cast<std::size_t>(height_ / (label_size + 1));
    for (std::size_t level = 0; level < levels_; level += (levels_ + most - 1) / most) {
      const double y = (y_of(level) + y_of(level + 1)) / 2;
      write({-6, y}, std::to_string(level + 1), Align::right);
      if (has_names) {
        write({-14 - width_of(std::to_string(levels_), label_size), y}, printable(names[level], 32),
              Align::right);
      }
    }
  }

  /// Plain kinds have the wider lines and lie underneath, so that both show where they are equal.
  void add_profiles() {
    const std::size_t step = levels_per_bin(levels_);
    for (const bool chained : {false, true}) {
      for (std::size_t i = 0; i < lines_.size(); ++i) {
        const ProfileLine& own = lines_[i];
        std::vector<Point> steps;
        for (std::size_t bin = 0;
             is_chained(panels_[i].kind) == chained && bin < own.heights.size(); ++bin) {
          const double x = x_of(own.heights[bin]);
          const double top = y_of(bin * step);
          const double bottom = y_of((bin + 1) * step);
          steps.insert(steps.end(), {{x, top}, {x, bottom}});
          if (own.plain && lines_[*own.plain].heights[bin] > own.heights[bin]) {
            const double y = (top + bottom) / 2;
            draw({{x, y}, {x_of(lines_[*own.plain].heights[bin]), y}}, pale(lines_[*own.plain]),
                 bottom - top);
          }
        }
        draw(steps, std::string(own.colour), line_width(i));
      }
    }
  }

  [[nodiscard]] double line_width(std::size_t index) const {
    return (is_chained(panels_[index].kind) ? 1.2 : 2.6) * (levels_ > 60 ? 0.7 : 1);
  }

  /// Class c has the lengths above 2^(c-1), up to 2^c.
  void add_lengths() {
    std::map<unsigned, std::map<std::size_t, std::size_t>> classes;
    std::size_t most = 0;
    for (std::size_t i = 0; i < panels_.size(); ++i) {
      for (const auto& [length, count] : panels_[i].counts.lengths) {
        most = std::max(most, classes[std::bit_width(length - 1)][i] += count);
      }
    }
    if (most > 0) {
      write({lengths_start + 30, -26}, "Chains by their length", Align::middle, 11);
    }
    double y = 0;
    for (const auto& [power, counts] : classes) {
      const std::size_t longest = std::size_t{1} << power;
      write({lengths_start - 6, y},
            (power > 1 ? with_commas(longest / 2 + 1) + "–" : "") + with_commas(longest),
            Align::right);
      for (const auto& [i, count] : counts) {
        const double end = lengths_start + 1 +
                           lengths_width * static_cast<double>(count) / static_cast<double>(most);
        draw({{lengths_start, y}, {end, y}}, std::string(lines_[i].colour), 10);
        write({end + 4, y}, with_commas(count) + " " + lines_[i].title, Align::left);
        y += 12;
      }
      y += 6;
    }
  }

  void add_legend(const std::string& title) {
    const Outline extent = extent_of(scene);
    double y = extent.center.y + extent.height / 2;
    const auto add_entry = [&](std::string ink, double width, std::string meaning) {
      y += line_height;
      draw({{0, y}, {20, y}}, std::move(ink), width);
      write({26, y}, std::move(meaning), Align::left);
    };
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      const ProfileLine& own = lines_[i];
      add_entry(std::string(own.colour), line_width(i), own.title + ": " + own.about);
      if (own.plain && !panels_[i].counts.lengths.empty()) {
        add_entry(pale(lines_[*own.plain]), 10, "What the " + own.title + "'s chains save");
      }
    }
    if (!title.empty()) {
      write({0, -50}, printable(title, 90), Align::left, 13);
    }
  }

  std::span<const ProfilePanel> panels_;
  std::vector<ProfileLine> lines_;
  std::size_t levels_;
  double height_;
  double largest_ = 1;
};

}  // namespace

ProfilePanel::ProfilePanel(std::span<const Function> functions) : counts(chain_profile(functions)) {
  const Manager manager = functions.front().manager();
  kind = manager.kind();
  for (const Variable variable : manager.order()) {
    level_names.push_back(manager.name(variable));
  }
}

std::string draw_profile(std::span<const ProfilePanel> panels, Format format,
                         const Options& options) {
  if (panels.empty()) {
    throw UsageError("a picture needs at least one panel");
  }
  if (format != Format::svg && format != Format::png && format != Format::pdf) {
    throw UsageError("a profile is drawn as SVG, PNG or PDF");
  }
  return render(Chart(panels, options).scene, format, options);
}

}  // namespace chaindd::viz
