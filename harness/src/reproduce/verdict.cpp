#include "reproduce/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sweep/sweep.hpp"

namespace chaindd::harness {
namespace {

Verdict compare(const Cell& cell, const std::string& measured) {
  if (cell.expected.empty()) {
    return Verdict::shown;
  }
  if (measured != cell.expected) {
    return cell.is_unverified ? Verdict::input_differs : Verdict::differs;
  }
  return cell.published.empty() || cell.published == measured ? Verdict::match : Verdict::misprint;
}

Outcome judge_measurement(const Cell& cell, const Result* result) {
  if (result == nullptr) {
    return {};
  }
  if (result->status != Status::ok) {
    const bool is_absent = result->status == Status::input_absent;
    return {is_absent ? Verdict::input_absent : Verdict::failed, "", result};
  }
  const std::string measured = result->cells.text(cell.measure);
  return {compare(cell, measured), measured, result, is_stale(*result)};
}

Outcome judge_ratio(const Cell& cell, const Outcome& numerator, const Outcome& denominator) {
  if (numerator.measured.empty() || denominator.measured.empty()) {
    return {std::max(numerator.verdict, denominator.verdict)};
  }
  const double divisor = std::stod(denominator.measured);
  const std::string ratio =
      divisor > 0 ? fmt::format("{:.2f}", std::stod(numerator.measured) / divisor) : "";
  return {compare(cell, ratio), ratio, nullptr, numerator.is_stale || denominator.is_stale};
}

}  // namespace

std::string to_string(Verdict verdict) {
  constexpr std::array names{"match",   "misprint", "shown",        "input-differs",
                             "differs", "not-run",  "input-absent", "failed"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::vector<Outcome> judge(const Experiment& experiment,
                           const std::function<const Result*(const Cell&)>& result_of) {
  std::vector<Outcome> outcomes;
  for (const Cell& cell : experiment.cells) {
    outcomes.push_back(
        cell.row ? judge_measurement(cell, result_of(cell))
                 : judge_ratio(cell, outcomes[cell.numerator], outcomes[cell.denominator]));
    Outcome& outcome = outcomes.back();
    outcome.note =
        cell.row && outcome.verdict == Verdict::failed ? outcome.result->message : cell.note;
  }
  return outcomes;
}

}  // namespace chaindd::harness
