#pragma once

#include <chaindd/detail/explorer.hpp>
#include <cstddef>
#include <string>

#include "explorer/view_json.hpp"

namespace chaindd::viz {

/// A page has room for so many times Options::max_size nodes.
inline constexpr std::size_t frames_of_full_size = 20;

/// What a frame may spend. Writing it takes from `room` and `careful_layouts`.
struct FrameBudget {
  std::size_t& room;  ///< For so many nodes of the player's.
  std::size_t& careful_layouts;
  Haste haste = Haste::none;
  bool has_ratios = true;
};

inline bool shows_excerpt(const Exhibit& exhibit, const Focus& focus, const Options& options) {
  return focus.is_forced || exhibit.largest > options.max_size;
}

/// A `Frame` of explorer/data.d.ts.
std::string frame_json(const Exhibit& exhibit, const Focus& focus, Options options,
                       const FrameBudget& budget);

}  // namespace chaindd::viz
