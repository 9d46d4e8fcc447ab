#include "render/tex_text.hpp"

#include <fmt/format.h>

#include <array>
#include <chaindd/detail/utf8.hpp>
#include <regex>

namespace chaindd::viz {
namespace {

constexpr std::u32string_view math_characters =
    U"αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ⋮′∧∨⊕↔≤≥₀₁₂₃₄₅₆₇₈₉";
constexpr std::array<std::string_view, math_characters.size()> math_commands{"\\alpha",
                                                                             "\\beta",
                                                                             "\\gamma",
                                                                             "\\delta",
                                                                             "\\varepsilon",
                                                                             "\\zeta",
                                                                             "\\eta",
                                                                             "\\theta",
                                                                             "\\iota",
                                                                             "\\kappa",
                                                                             "\\lambda",
                                                                             "\\mu",
                                                                             "\\nu",
                                                                             "\\xi",
                                                                             "\\pi",
                                                                             "\\rho",
                                                                             "\\sigma",
                                                                             "\\tau",
                                                                             "\\upsilon",
                                                                             "\\varphi",
                                                                             "\\chi",
                                                                             "\\psi",
                                                                             "\\omega",
                                                                             "\\Gamma",
                                                                             "\\Delta",
                                                                             "\\Theta",
                                                                             "\\Lambda",
                                                                             "\\Xi",
                                                                             "\\Pi",
                                                                             "\\Sigma",
                                                                             "\\Phi",
                                                                             "\\Psi",
                                                                             "\\Omega",
                                                                             "\\vdots",
                                                                             "'",
                                                                             "\\wedge",
                                                                             "\\vee",
                                                                             "\\oplus",
                                                                             "\\leftrightarrow",
                                                                             "\\leq",
                                                                             "\\geq",
                                                                             "_0",
                                                                             "_1",
                                                                             "_2",
                                                                             "_3",
                                                                             "_4",
                                                                             "_5",
                                                                             "_6",
                                                                             "_7",
                                                                             "_8",
                                                                             "_9"};

bool is_in(std::u32string_view set, char32_t character) { return set.find(character) != set.npos; }

std::string tex_character(char32_t character, std::string_view bytes) {
  const auto code = static_cast<unsigned>(character);
  if (character == '\n') {
    return "\\\\{}";
  }
  // Only the typewriter font has these at their ASCII codes in every font encoding.
  if (is_in(U"\"\\_{}<>|^~$", character)) {
    return fmt::format("{{\\ttfamily\\char{}}}", code);
  }
  if (is_in(U"#%&", character)) {
    return fmt::format("\\{}", bytes);
  }
  // These would join their neighbours: -- is a dash and !` is an inverted mark.
  if (is_in(U"-`',", character)) {
    return fmt::format("{{{}}}\\kern0pt{{}}", bytes);
  }
  if (character == ' ') {
    return "\\ ";
  }
  if (is_in(math_characters, character)) {
    return fmt::format("${}$", math_commands[math_characters.find(character)]);
  }
  if (code < 0x80 || (code >= 0xC0 && code <= 0xFF && !is_in(U"ÐðÞþ", character))) {
    return std::string(bytes);
  }
  return fmt::format("\\chainddchar{{{}}}{{{:04X}}}", bytes, code);
}

}  // namespace

std::string tex_text(std::string_view text) {
  std::string tex;
  while (!text.empty()) {
    const std::string_view before = text;
    const char32_t character = detail::take_code_point(text);
    tex += tex_character(character, before.substr(0, before.size() - text.size()));
  }
  return tex;
}

std::string tex_with_subscripts(std::string_view text) {
  const std::string line(text.substr(0, text.find('\n')));
  const std::string rest =
      line.size() < text.size() ? "\\\\{}" + tex_with_subscripts(text.substr(line.size() + 1)) : "";
  static const std::regex indexed(
      R"(([^_\[ ]+)(?:_([A-Za-z\d_]*[A-Za-z\d])|\[(\d+(?:\]\[\d+)*)\]))");
  static const std::regex between_indices(R"(_+|\]\[)");
  std::smatch parts;
  if (!std::regex_match(line, parts, indexed)) {
    return tex_text(line) + rest;
  }
  const std::string stem = parts[1];
  const bool is_letter = stem.size() == 1 && std::isalpha(static_cast<unsigned char>(stem[0])) != 0;
  return fmt::format("{}_{{{}}}${}", is_letter ? "$" + stem : tex_text(stem) + "{}$",
                     std::regex_replace(parts.str(2) + parts.str(3), between_indices, ","), rest);
}

}  // namespace chaindd::viz
