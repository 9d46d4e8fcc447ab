#include "sweep/sweep.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "support/build_stamp.hpp"
#include "support/note.hpp"

namespace chaindd::harness {

bool is_stale(const Result& result) {
  return result.cells.has(field::build) &&
         result.cells.text(field::build) != build_stamp.fingerprint;
}

std::string absent_input(const Row& row) {
  for (const std::string& path : row.input_files()) {
    if (::access(path.c_str(), F_OK) != 0) {
      const Request& request = row.request;
      return request.filled_in(path == request.argument_path ? request.argument
                                                             : request.parameters.text("order"));
    }
  }
  return {};
}

Sweep::Sweep(const std::vector<Row>& rows, Store& store, const Redo& redo)
    : rows_(rows), store_(store), results_(rows.size()) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const std::string absent = absent_input(rows[i]); !absent.empty()) {
      results_[i] = Result{Status::input_absent, "there is no " + absent};
      continue;
    }
    store.note_inputs(rows[i]);
    results_[i] = store.find(rows[i]);
    if (results_[i] && redo(i, *results_[i])) {
      results_[i].reset();
      redone_.push_back(i);
    }
  }
}

std::vector<std::size_t> Sweep::missing() const {
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (!results_[i]) {
      indices.push_back(i);
    }
  }
  return indices;
}

void Sweep::finish(std::size_t index, Result result) {
  store_.save(rows_[index], result);
  accept(index, std::move(result));
}

bool Sweep::collect(std::size_t index) {
  if (!results_[index]) {
    if (std::optional<Result> saved = store_.find(rows_[index])) {
      accept(index, std::move(*saved));
    }
  }
  return results_[index].has_value();
}

void Sweep::accept(std::size_t index, Result result) {
  note_failure(rows_[index], result);
  results_[index] = std::move(result);
}

void Sweep::forget_redone_rows() {
  for (const std::size_t index : redone_) {
    store_.forget(rows_[index]);
  }
}

void Sweep::run_here(const Resources& resources) {
  std::vector<std::size_t> order = missing();
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return rows_[a].expected_memory > rows_[b].expected_memory;
  });
  run_rows(rows_, order, resources,
           {[this](std::size_t index, Result result) { finish(index, std::move(result)); }});
}

void Sweep::note_stale_results() const {
  const auto stale = std::count_if(results_.begin(), results_.end(),
                                   [](const auto& result) { return result && is_stale(*result); });
  if (stale > 0) {
    note(
        fmt::format("{} of {} rows were measured by another build of chaindd, as the column "
                    "'commit' shows; --rerun-stale measures them again",
                    stale, results_.size()));
  }
}

}  // namespace chaindd::harness
