#include "reproduce/schedule.hpp"

#include <algorithm>

#include "sweep/sweep.hpp"

namespace chaindd::harness {

Schedule::Schedule(const std::vector<const Experiment*>& experiments, bool is_full) {
  for (const Experiment* experiment : experiments) {
    for (const Cell& cell : experiment->cells) {
      if (!cell.row || (cell.is_slow && !is_full && absent_input(*cell.row).empty())) {
        continue;
      }
      const auto [entry, is_new] = indices_.try_emplace(key_of(*cell.row), rows_.size());
      if (is_new) {
        rows_.push_back(*cell.row);
        slow_.push_back(cell.is_slow);
      }
      std::size_t& memory = rows_[entry->second].expected_memory;
      memory = std::max(memory, cell.row->expected_memory);
    }
  }
}

std::optional<std::size_t> Schedule::index_of(const Cell& cell) const {
  const auto found = cell.row ? indices_.find(key_of(*cell.row)) : indices_.end();
  return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace chaindd::harness
