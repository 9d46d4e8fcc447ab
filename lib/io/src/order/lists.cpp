#include "order/lists.hpp"

#include <algorithm>
#include <bit>
#include <chaindd/detail/mix.hpp>

namespace chaindd::io {

std::vector<Index> Lists::first_equals() const {
  std::vector<Index> slots(std::bit_ceil(2 * std::size_t{size()} + 1), no_index);
  std::vector<Index> firsts(size());
  for (Index list = 0; list < size(); ++list) {
    std::uint64_t hash = 0;
    for (const Index item : (*this)[list]) {
      hash = chaindd::detail::mix(hash, item);
    }
    std::size_t slot = hash & (slots.size() - 1);
    while (slots[slot] != no_index && !std::ranges::equal((*this)[slots[slot]], (*this)[list])) {
      slot = (slot + 1) & (slots.size() - 1);
    }
    firsts[list] = slots[slot] = std::min(slots[slot], list);
  }
  return firsts;
}

Lists Lists::distinct() const {
  const std::vector<Index> firsts = first_equals();
  Lists kept;
  for (Index list = 0; list < size(); ++list) {
    if (firsts[list] == list) {
      kept.add((*this)[list]);
    }
  }
  return kept;
}

}  // namespace chaindd::io
