#include "rows/measure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <chaindd/errors.hpp>
#include <cmath>

#include "rows/result.hpp"
#include "support/awake_time.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

class Measurement {
 public:
  Measurement(const Row& row, const Allowance& allowance, Channel& channel)
      : row_(row), allowance_(allowance), channel_(channel) {}

  void run() {
    if (row_.command == "reach") {
      return search_states();
    }
    const std::size_t memory_before = resident_memory(::getpid());
    const Workload workload = read();
    if (allowance_.read_only) {
      return;
    }
    const std::size_t memory_after = std::max(resident_memory(::getpid()), memory_before);
    const Model built = build_within(workload, memory_after - memory_before);
    describe(built);
    if (row_.options.stats) {
      describe_effort(built.statistics, built.seconds);
    }
    if (row_.command == "count") {
      answer_question(workload.question, built);
    } else if (!row_.options.no_count) {
      count(built.outputs);
    }
  }

 private:
  template <class Value>
  void cell(std::string_view name, const Value& value) const {
    channel_.send(Message::cell, fmt::format("{}={}", name, value));
  }

  void seconds_cell(std::string_view name, double seconds) const {
    cell(name, fmt::format("{:.6f}", std::max(seconds, 0.0)));
  }

  void megabytes_cell(std::string_view name, std::size_t bytes) const {
    cell(name, fmt::format("{:.1f}", static_cast<double>(bytes) / 0x1p20));
  }

  [[nodiscard]] Options library_options() const {
    Options options = reading_options(row_.request);
    if (row_.command != "run" && !row_.request.parameters.has("order")) {
      options.order = Order::automatic;
    }
    if (allowance_.read_only && row_.request.order_path.empty()) {
      options.order = row_.request.parameters.text("order") == "fanin" ? Order::fanin : Order::file;
    }
    options.counting = row_.command == "count";
    options.progress = [this](const Progress& progress) {
      channel_.send(Message::stage, progress.stage);
      report(progress);
    };
    RowOptions allowed = row_.options;
    allowed.threads = allowance_.threads;
    allowed.max_memory = allowance_.memory;
    return allowed.for_library(std::move(options));
  }

  [[nodiscard]] Workload read() const {
    const NoteRedirection notes(
        [&](const auto& text) { channel_.send(Message::input_note, text); });
    const Stopwatch stopwatch;
    Options options = library_options();
    options.time_limit.reset();
    Workload workload = load(row_.request, options);
    seconds_cell("read_seconds", stopwatch.seconds());
    cell("variables", workload.variable_count);
    cell("outputs", workload.output_names.size());
    for (const auto& [name, value] : workload.facts) {
      cell(name, value);
    }
    for (const std::string& path : workload.included_files) {
      channel_.send(Message::included_file, path);
    }
    return workload;
  }

  [[nodiscard]] Model build_within(const Workload& workload, std::size_t memory_taken) const {
    const NoteRedirection notes(
        [&](const auto& text) { channel_.send(Message::build_note, text); });
    channel_.send(Message::stage, "building");
    channel_.send(Message::advice, order_advice(workload));
    Options options = library_options();
    *options.memory_limit -= std::min(memory_taken, allowance_.memory - 1);
    bool may_advise = allowance_.advises && workload.is_orderable;
    options.progress = [&](const Progress& progress) {
      report(progress);
      if (may_advise && looks_hopeless(progress, workload)) {
        may_advise = false;
        channel_.send(Message::input_note, row_.request.workload() +
                                               ": the diagrams grow fast in this variable order" +
                                               order_advice(workload));
      }
    };
    const AwakeStopwatch stopwatch;
    Model built = build(workload, row_.kind.engine, with_awake_time_limit(std::move(options)));
    built.seconds -= stopwatch.suspended_seconds();
    return built;
  }

  void report(const Progress& progress) const {
    channel_.send(Message::progress,
                  fmt::format("{:.4f} {}", progress.done, progress.statistics.stored_nodes));
  }

  /// A good order takes few steps for each variable. The rule decides within the first second.
  [[nodiscard]] bool looks_hopeless(const Progress& progress, const Workload& workload) const {
    return progress.stage == "building" && age_.seconds() > 0.6 &&
           progress.statistics.operations > 500'000 + 10 * workload.variable_count;
  }

  void describe(const Model& built) const {
    channel_.send(Message::stage, "counting nodes");
    seconds_cell("seconds", built.seconds);
    if (!row_.kind.successor) {
      cell("operations", built.statistics.operations);
    }
    const Stopwatch deriving;
    cell("nodes", row_.kind.nodes_of(built.outputs));
    if (row_.kind.successor) {
      seconds_cell("seconds", built.seconds + deriving.seconds());
    }
    if (built.peak_nodes) {
      cell("peak_nodes", *built.peak_nodes);
    }
    if (!row_.options.save_order.empty()) {
      cell("final_order", order_text(built.manager));
    }
  }

  void describe_effort(const Statistics& effort, double seconds) const {
    seconds_cell("expand_seconds", effort.expand_seconds);
    seconds_cell("reduce_seconds", effort.reduce_seconds);
    seconds_cell("collect_seconds", effort.collect_seconds);
    seconds_cell("reorder_seconds", effort.reorder_seconds);
    seconds_cell("other_seconds", seconds - effort.expand_seconds - effort.reduce_seconds -
                                      effort.collect_seconds - effort.reorder_seconds);
    cell("depth_first_calls", effort.depth_first_calls);
    cell("level_by_level_calls", effort.level_by_level_calls);
    cell("collections", effort.collections);
    cell("reorderings", effort.reorderings);
    cell("peak_stored_nodes", effort.peak_stored_nodes);
    megabytes_cell("node_mb", effort.node_bytes);
    megabytes_cell("table_mb", effort.table_bytes);
    megabytes_cell("peak_engine_mb", effort.peak_total_bytes);
  }

  void count(const std::vector<Function>& outputs) const {
    channel_.send(Message::stage, "counting solutions, which --no-count leaves out");
    const Stopwatch stopwatch;
    std::string counts;
    for (const Function& output : outputs) {
      counts += (counts.empty() ? "" : " ") + output.count().get_str();
    }
    cell("solutions", counts);
    seconds_cell("count_seconds", stopwatch.seconds());
  }

  void answer_question(const Question& question, const Model& built) const {
    channel_.send(Message::stage, "counting");
    const Options options{.per_variable = row_.options.per_variable};
    const Stopwatch stopwatch;
    std::vector<Count> counts;
    for (const Function& output : built.outputs) {
      counts.push_back(answer(question, output, options));
    }
    seconds_cell("count_seconds", stopwatch.seconds());
    for (std::size_t output = 0; output < counts.size(); ++output) {
      const auto line = [&](const Amount& amount) {
        channel_.send(Message::line, "");
        cell("output", built.output_names[output]);
        cell("type", counts[output].type);
        cell("count", io::to_string(amount));
        cell("log10", fmt::format("{:.15g}", log10_of(amount)));
      };
      if (!options.per_variable) {
        line(counts[output].total);
      }
      for (const VariableCount& variable : counts[output].variables) {
        line(variable.count);
        cell("variable", variable.name);
        cell("share", std::isnan(variable.share) ? "" : fmt::format("{:.15g}", variable.share));
      }
    }
  }

  /// The findings are sent as they come, since the program may stop this process at a limit.
  void send_findings(const Reachability& found) const {
    std::optional<std::size_t> bad_depth;
    for (const BadState& bad : found.bad) {
      bad_depth = bad.depth ? std::min(*bad.depth, bad_depth.value_or(SIZE_MAX)) : bad_depth;
    }
    cell("inputs", found.input_count);
    cell("latches", found.latch_count);
    cell("states", found.count.get_str());
    cell("depth", found.depth);
    cell("complete", found.end == Reachability::End::complete ? "yes" : "no");
    cell("bad_depth", bad_depth ? std::to_string(*bad_depth) : "");
    if (!row_.options.witness.empty()) {
      if (found.bad.empty()) {
        throw InputError("--witness needs a bad state; name the outputs that are bad in --outputs");
      }
      cell("witness", witness_text(found));
    }
    channel_.send(Message::advice, fmt::format("; incomplete: {} states so far, to depth {}",
                                               found.count.get_str(), found.depth));
  }

  void search_states() const {
    constexpr std::size_t steps_all_shown = 1000;
    if (allowance_.read_only) {
      return;
    }
    Options options = library_options();
    options.notes = [&](const auto& text) { channel_.send(Message::input_note, text); };
    bool is_searching = false;
    options.progress = [&, before = options.progress](const Progress& progress) {
      is_searching ? report(progress) : before(progress);
    };
    Stopwatch since_shown;
    const auto on_step = [&](const Reachability& found) {
      if (!std::exchange(is_searching, true)) {
        channel_.send(Message::stage, "searching");
      }
      std::string news;
      for (const BadState& bad : found.bad) {
        news += bad.depth == found.depth ? "; " + cited(bad.name) + " is reached" : "";
      }
      if (found.depth <= steps_all_shown || !news.empty() || since_shown.seconds() > 0.1) {
        since_shown = {};
        send_findings(found);
        channel_.send(Message::build_note, fmt::format("step {}: {} states{}", found.depth,
                                                       found.count.get_str(), news));
      }
    };
    cell("complete", "no");
    const Reachability found =
        reach(row_.request.argument_path, row_.kind.engine, with_awake_time_limit(options),
              {!row_.options.witness.empty(), on_step});
    seconds_cell("seconds", found.seconds);
    cell("operations", found.statistics.operations);
    if (found.states.has_value()) {
      cell("nodes", found.states.node_count());
    }
    if (!row_.options.save_order.empty() && found.states.has_value() && !found.order.empty()) {
      cell("final_order", fmt::format("{}\n", fmt::join(found.order, "\n")));
    }
    describe_effort(found.statistics, found.seconds);
    send_findings(found);
    if (found.end == Reachability::End::timeout) {
      throw TimeLimitError("");
    }
    if (found.end == Reachability::End::out_of_memory) {
      throw MemoryLimitError("");
    }
  }

  const Row& row_;
  const Allowance& allowance_;
  Channel& channel_;
  Stopwatch age_;
};

}  // namespace

void measure(const Row& row, const Allowance& allowance, Channel channel) noexcept {
  const auto end_with = [&](Status status, const std::string& message) {
    channel.send(Message::status, to_string(status) + "=" + message);
  };
  try {
    Measurement(row, allowance, channel).run();
    end_with(Status::ok, "");
  } catch (const InputError& error) {
    channel.send(Message::bad_input, "");
    end_with(Status::error, error.what());
  } catch (const MemoryLimitError&) {
    end_with(Status::out_of_memory, "");
  } catch (const std::bad_alloc&) {
    end_with(Status::out_of_memory, "the system refused more memory");
  } catch (const TimeLimitError&) {
    end_with(Status::timeout, "");
  } catch (const std::exception& error) {
    end_with(Status::error, error.what());
  }
}

}  // namespace chaindd::harness
