#include "rows/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/command.hpp"
#include "rows/row.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

constexpr std::array status_names{"ok", "out-of-memory", "timeout", "input-absent", "error"};

}  // namespace

std::string to_string(Status status) { return status_names.at(static_cast<std::size_t>(status)); }

std::optional<Status> parse_status(std::string_view name) {
  const auto* found = std::find(status_names.begin(), status_names.end(), name);
  return found == status_names.end()
             ? std::nullopt
             : std::optional(static_cast<Status>(found - status_names.begin()));
}

Result combine_repeats(std::vector<Result> runs) {
  const auto seconds = [](const Result& run) { return run.cells[field::seconds]; };
  std::sort(runs.begin(), runs.end(),
            [&](const Result& a, const Result& b) { return seconds(a) < seconds(b); });
  Result median = runs[runs.size() / 2];
  const double middle = (seconds(median) + seconds(runs[(runs.size() - 1) / 2])) / 2;
  median.cells.set(field::seconds, middle);
  median.cells.set(field::seconds_min, seconds(runs.front()));
  median.cells.set(field::seconds_max, seconds(runs.back()));
  return median;
}

void note_failure(const Row& row, const Result& result) {
  if (result.status != Status::ok) {
    note(row.label() + ": " + to_string(result.status) + ": " + result.message);
  } else if (result.cells.has(field::left_out)) {
    note(row.label() + " is left out: " + result.cells.text(field::left_out));
  }
}

int exit_status(const Results& results) {
  const auto any = [&](Status status) {
    return std::any_of(results.begin(), results.end(),
                       [&](const auto& result) { return result && result->status == status; });
  };
  if (any(Status::error)) {
    return exit_bad_input;
  }
  return any(Status::out_of_memory) || any(Status::timeout) ? exit_limit : exit_done;
}

}  // namespace chaindd::harness
