#include "rows/statistics.hpp"

#include <array>

namespace chaindd::harness {
namespace {

const std::array timed_parts{std::pair(RealField("expand_seconds"), &Statistics::expand_seconds),
                             std::pair(RealField("reduce_seconds"), &Statistics::reduce_seconds),
                             std::pair(RealField("collect_seconds"), &Statistics::collect_seconds),
                             std::pair(RealField("reorder_seconds"), &Statistics::reorder_seconds)};
const RealField other_seconds{"other_seconds"};

const std::array counted_events{
    std::pair(WholeField("depth_first_calls"), &Statistics::depth_first_calls),
    std::pair(WholeField("level_by_level_calls"), &Statistics::level_by_level_calls),
    std::pair(WholeField("collections"), &Statistics::collections),
    std::pair(WholeField("reorderings"), &Statistics::reorderings)};
const WholeField peak_stored_nodes{"peak_stored_nodes"};

constexpr auto in_megabytes = Column::Style::megabytes;
const std::array held_bytes{
    std::pair(RealField("node_mb", in_megabytes), &Statistics::node_bytes),
    std::pair(RealField("table_mb", in_megabytes), &Statistics::table_bytes),
    std::pair(RealField("peak_engine_mb", in_megabytes), &Statistics::peak_total_bytes)};

Columns columns_of(const auto& fields) {
  Columns columns;
  for (const auto& entry : fields) {
    columns.push_back(entry.first);
  }
  return columns;
}

}  // namespace

Columns time_columns() {
  return Columns{field::read_seconds} + columns_of(timed_parts) +
         Columns{other_seconds, field::count_seconds};
}

Columns memory_columns() {
  return columns_of(counted_events) + Columns{peak_stored_nodes} + columns_of(held_bytes);
}

void send_statistics(const Statistics& effort, double seconds, Channel& channel) {
  for (const auto& [field, member] : timed_parts) {
    channel.cell(field, effort.*member);
    seconds -= effort.*member;
  }
  channel.cell(other_seconds, seconds);
  for (const auto& [field, member] : counted_events) {
    channel.cell(field, effort.*member);
  }
  channel.cell(peak_stored_nodes, effort.peak_stored_nodes);
  for (const auto& [field, member] : held_bytes) {
    channel.cell(field, megabytes(effort.*member));
  }
}

}  // namespace chaindd::harness
