#pragma once

#include <string>
#include <string_view>

namespace chaindd::viz {

/// LaTeX that prints the text as it is. It needs the macros of `tex_text_macros`.
std::string tex_text(std::string_view text);

/// The same, except that a line such as `x_1` or `x[1][2]` is set with a subscript.
std::string tex_with_subscripts(std::string_view text);

/// pdflatex stops at a character that it has no font for, so such a one prints its code instead.
inline constexpr std::string_view tex_text_macros =
    R"(\providecommand\chainddchar[2]{\ifdefined\Umathcode #1\else
  \ifcsname u8:\detokenize{#1}\endcsname{\fontencoding{T1}\selectfont #1}\else[U+#2]\fi\fi}%
)";

}  // namespace chaindd::viz
