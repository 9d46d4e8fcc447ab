#pragma once

#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io/options.hpp>

namespace chaindd::io {

/// Holds the search for an order to the options' limits, and reports its progress. A limit can stop
/// the search, but never changes what it finds.
class OrderWatch {
 public:
  explicit OrderWatch(const Options& options) : options_(options) {}

  /// The shares that report() gets from now on lie between these two of the whole.
  void begin_part(double from, double to) {
    from_ = from;
    to_ = to;
  }

  /// `statistics` are those of a trial build, with the bytes of all trial builds together.
  void report(double done, const Statistics& statistics = {}) {
    if (options_.memory_limit && statistics.total_bytes > *options_.memory_limit) {
      throw MemoryLimitError("trying out orders needs more memory than the limit");
    }
    const double seconds = stopwatch_.seconds();
    if (options_.time_limit && seconds > options_.time_limit->count()) {
      throw TimeLimitError("the time limit passed while an order was being chosen");
    }
    if (options_.progress && seconds >= next_report_) {
      next_report_ = seconds + 0.1;
      options_.progress({"ordering", from_ + done * (to_ - from_), statistics});
    }
  }

 private:
  const Options& options_;
  detail::Stopwatch stopwatch_;
  double next_report_ = 0;
  double from_ = 0;
  double to_ = 1;
};

}  // namespace chaindd::io
