#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "explore/query.hpp"
#include "sources/source_choices.hpp"

namespace chaindd::harness {

/// The members of a family, between which the page's slider moves.
struct Slider {
  /// The source on the command line. A single -k or -n becomes a range around it, except in a path.
  Slider(const SourceChoices& choices, const std::vector<std::string>& words);

  /// A typed formula, with the command line's lists for the parameters that it mentions.
  static Slider of_formula(const Subject& subject, const SourceChoices& given);

  std::vector<Request> requests;
  std::size_t start = 0;
};

}  // namespace chaindd::harness
