#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "reproduce/experiment.hpp"

namespace chaindd::harness {

/// The rows that some experiments need, each once however many cells read it.
class Schedule {
 public:
  /// Slow rows are left out unless `is_full`, or unless an input is absent, which is then said.
  Schedule(const std::vector<const Experiment*>& experiments, bool is_full);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] bool is_slow(std::size_t index) const { return slow_[index]; }
  [[nodiscard]] std::optional<std::size_t> index_of(const Cell& cell) const;

 private:
  std::vector<Row> rows_;
  std::vector<bool> slow_;
  std::map<std::string, std::size_t> indices_;
};

}  // namespace chaindd::harness
