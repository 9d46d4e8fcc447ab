#pragma once

#include <cstddef>
#include <string>

#include "rows/channel.hpp"
#include "rows/row_options.hpp"
#include "sources/request.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

/// What one piece of work may use.
struct Allowance {
  std::size_t memory = 0;
  unsigned threads = 1;
  bool advises = false;  ///< Say when the order looks hopeless.
};

/// How a command reads a source, where the user does not say.
struct Reading {
  Order order = Order::plain;
  bool counting = false;    ///< As Options::counting.
  bool total_only = false;  ///< As Options::total_only.
};

/// The one way from a source to its diagrams. It needs a Channel, and so exists only in a Worker,
/// where the limits hold.
class Loader {
 public:
  Loader(const RowOptions& options, const Allowance& allowance, Channel& channel);

  [[nodiscard]] Channel& channel() const { return channel_; }
  /// Says what the worker is doing from now on, such as "counting".
  void begin(const std::string& stage) const { channel_.send(Message::stage, stage); }

  /// The library's options, with the limits and a callback that reports progress.
  [[nodiscard]] Options options() const;
  /// The same, with what the request says about reading.
  [[nodiscard]] Options options(const Request& request, const Reading& reading) const;

  /// Sends the cells that describe the input.
  [[nodiscard]] Workload read(const Request& request, const Reading& reading = {}) const;
  /// Throws if read() would refuse the input, without spending time on its order.
  void check(const Request& request, const Reading& reading) const;

  /// Sends the cells `seconds`, and `final_order` if that is to be saved.
  [[nodiscard]] Model build(const Workload& workload, Kind kind,
                            const std::string& stage = "building") const;

  /// The same on the peer that the options name. Also sends its size, settings and memory.
  [[nodiscard]] Model replay(const Workload& workload, Kind kind) const;

 private:
  void send_outcome(const Model& built) const;

  const RowOptions& options_;
  Allowance allowance_;
  Channel& channel_;
  std::size_t memory_at_start_;
  Stopwatch age_;
  mutable std::string workload_name_;
};

}  // namespace chaindd::harness
