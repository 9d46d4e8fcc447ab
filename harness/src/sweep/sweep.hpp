#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "rows/scheduler.hpp"
#include "sweep/store.hpp"

namespace chaindd::harness {

/// Rows and what is known of them, kept in step with a folder. `sweep` and `reproduce` are this.
class Sweep {
 public:
  using Redo = std::function<bool(std::size_t index, const Result& saved)>;

  /// Takes up the saved results, but for those that `redo` wants measured again.
  Sweep(const std::vector<Row>& rows, Store& store, const Redo& redo);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] const Results& results() const { return results_; }
  [[nodiscard]] Store& store() const { return store_; }

  /// The rows without a result, in order.
  [[nodiscard]] std::vector<std::size_t> missing() const;

  /// Saves a result, and tells the user if it is a failure.
  void finish(std::size_t index, Result result);
  /// Takes up a result that another process may have saved. True if the row now has one.
  bool collect(std::size_t index);

  /// Removes the saved results that `redo` rejected, without waiting for new ones.
  void forget_redone_rows();

  /// Runs the missing rows on this machine, those known to be large first.
  void run_here(const Resources& resources);

  /// Says how many results are from another build, if any are.
  void note_stale_results() const;

 private:
  void accept(std::size_t index, Result result);

  const std::vector<Row>& rows_;
  Store& store_;
  Results results_;
  std::vector<std::size_t> redone_;
};

/// Whether another build of the program measured it.
bool is_stale(const Result& result);

/// The first of a row's inputs that is not there, or an empty text.
std::string absent_input(const Row& row);

}  // namespace chaindd::harness
