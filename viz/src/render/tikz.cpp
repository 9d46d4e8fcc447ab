#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "render/render.hpp"
#include "render/tex_text.hpp"

namespace chaindd::viz {
namespace {

// On its own, the file makes one page of exactly the picture's size.
constexpr std::string_view document_start =
    R"(% Compile this file with pdflatex, or \input it in a document that loads tikz.
\ifdefined\tikzpicture
  \def\chainddend{}%
\else
  \RequirePackage{fix-cm}
  \documentclass{article}
  \IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}
  \usepackage{tikz}
  \providecommand\pdfpagewidth{\pagewidth}\providecommand\pdfpageheight{\pageheight}
  \newsavebox\chainddbox
  \def\chainddend{\egroup
    \pdfpagewidth=\wd\chainddbox \pdfpageheight=\ht\chainddbox \hoffset=-1in \voffset=-1in
    \shipout\box\chainddbox \end{document}}
  \begin{document}\setbox\chainddbox=\hbox\bgroup
\fi
)";

constexpr std::string_view picture_start = R"(\begin{{tikzpicture}}[x=1bp, y=1bp,
    line width={1:.3f}bp, every node/.style={{inner sep=0, align=center, scale={0:.4f}}},
    lo/.style={{dash pattern=on {2:.2f}bp off {3:.2f}bp}}, hi/.style={{}},
    guide/.style={{black!15, line width={4:.3f}bp}}, bound/.style={{-latex}}]
)";

class TikzWriter {
 public:
  TikzWriter(const Scene& scene, const Options& options)
      : extent_(extent_of(scene)),
        // TeX's dimensions end at 16,384 points.
        scale_(std::min({1.0, 8000 / std::max(extent_.width, extent_.height),
                         options.width.value_or(extent_.width) / extent_.width})),
        has_subscripts_(options.subscripts) {
    text_ = document_start;
    text_ += tex_text_macros;
    text_ += fmt::format(picture_start, scale_, 0.8 * scale_, 4 * scale_, 3 * scale_, 0.5 * scale_);
    // TeX's fonts may be wider than ours, which must not break a width that was asked for.
    text_ += fmt::format("  \\{} (0,0) rectangle ({:.2f},{:.2f});\n",
                         options.width ? "useasboundingbox" : "path", scale_ * extent_.width,
                         scale_ * extent_.height);
    std::set<std::string_view> colours;
    for (const Shape& shape : scene.shapes) {
      colours.insert({shape.ink.substr(1), shape.fill.substr(1)});
    }
    for (const std::string_view colour : colours) {
      text_ += fmt::format("  \\definecolor{{dd{0}}}{{HTML}}{{{0}}}\n", colour);
    }
    for (const Stroke& stroke : scene.strokes) {
      add(stroke);
    }
    for (const Shape& shape : scene.shapes) {
      add(shape);
    }
  }

  [[nodiscard]] std::string text() const { return text_ + "\\end{tikzpicture}%\n\\chainddend\n"; }

 private:
  [[nodiscard]] std::string at(Point point) const {
    const Point offset = point - extent_.center;
    return fmt::format("({:.2f},{:.2f})", scale_ * (extent_.width / 2 + offset.x),
                       scale_ * (extent_.height / 2 - offset.y));
  }

  void add(const Stroke& stroke) {
    const char* style = stroke.pen == Pen::dashed  ? "lo"
                        : stroke.pen == Pen::guide ? "guide"
                        : stroke.pen == Pen::arrow ? "bound"
                                                   : "hi";
    text_ += fmt::format("  \\draw[{}] {}", style, at(stroke.curve[0][0]));
    for (const Bezier& bezier : stroke.curve) {
      text_ += fmt::format("\n    .. controls {} and {} .. {}", at(bezier[1]), at(bezier[2]),
                           at(bezier[3]));
    }
    text_ += ";\n";
  }

  [[nodiscard]] std::string path_of(const Shape& shape) const {
    const auto corner = [&](double x, double y) {
      return at(shape.center + Point{x * shape.width / 2, y * shape.height / 2});
    };
    const double radius = scale_ * shape.width / 2;
    switch (shape.form) {
      case Form::circle:
        return fmt::format("{} circle[radius={:.2f}]", at(shape.center), radius);
      case Form::capsule:
        return fmt::format("{0} arc(0:180:{2:.2f}) -- {1} arc(180:360:{2:.2f}) -- cycle",
                           corner(1, shape.width / shape.height - 1),
                           corner(-1, 1 - shape.width / shape.height), radius);
      case Form::box:
        return corner(-1, -1) + " rectangle " + corner(1, 1);
      case Form::tag:
        return fmt::format("[thin, rounded corners={:.2f}bp] {} rectangle {}", 3 * scale_,
                           corner(-1, -1), corner(1, 1));
      case Form::triangle:
        return corner(0, -1) + " -- " + corner(1, 1) + " -- " + corner(-1, 1) + " -- cycle";
      default:
        return {};
    }
  }

  void add(const Shape& shape) {
    if (const std::string path = path_of(shape); !path.empty()) {
      text_ += fmt::format("  \\draw[fill=dd{}{}] {};\n", shape.fill.substr(1),
                           shape.is_dashed ? ", lo" : "", path);
    }
    if (!shape.label.empty()) {
      const Point drop{0, shape.form == Form::triangle ? shape.height / 6 : 0};
      text_ += fmt::format(
          "  \\node[text=dd{}, font=\\fontsize{{{:.3g}}}{{{:.3g}}}\\selectfont] at {} {{{}}};\n",
          shape.ink.substr(1), shape.font_size, 1.2 * shape.font_size, at(shape.center + drop),
          has_subscripts_ ? tex_with_subscripts(shape.label) : tex_text(shape.label));
    }
  }

  Outline extent_;
  double scale_;
  bool has_subscripts_;
  std::string text_;
};

}  // namespace

std::string render_tikz(const Scene& scene, const Options& options) {
  return TikzWriter(scene, options).text();
}

}  // namespace chaindd::viz
