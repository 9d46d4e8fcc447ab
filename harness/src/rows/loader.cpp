#include "rows/loader.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "packages/replay.hpp"
#include "rows/statistics.hpp"
#include "rows/worker.hpp"
#include "support/awake_time.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// A good order takes few steps for each variable and operation. The rule decides within the first
/// second.
bool looks_hopeless(const Progress& progress, const Workload& workload, double seconds) {
  const auto* const program = std::get_if<Program>(&workload.recipe);
  const std::size_t length =
      workload.variable_count + (program == nullptr ? 0 : program->operands.size());
  return progress.stage == "building" && seconds > 0.6 &&
         progress.statistics.operations > 500'000 + 10 * length;
}

/// A fault in a formula may show only for some values of its parameters.
Workload load_member(const Request& request, const Options& options) {
  if (options.peak && request.is_file() &&
      (options.format ? options.format : format_of(request.argument_path)) != Format::cmd) {
    throw InputError("--peak is for queens, scripts and recordings");
  }
  try {
    return load(request, options);
  } catch (const InputError& error) {
    throw options.parameters.empty()
        ? error
        : InputError(request.own_parameters_text() + ": " + error.what());
  }
}

}  // namespace

Loader::Loader(const RowOptions& options, const Allowance& allowance, Channel& channel)
    : options_(options),
      allowance_(allowance),
      channel_(channel),
      memory_at_start_(resident_memory(::getpid())) {}

Options Loader::options() const {
  const std::size_t taken =
      std::max(resident_memory(::getpid()), memory_at_start_) - memory_at_start_;
  return {.threads = allowance_.threads,
          .memory_limit = allowance_.memory - std::min(taken, allowance_.memory - 1),
          .reorder = options_.reorder.value_or(Reorder::none),
          .reorder_as = options_.reorder_as,
          .notes = note,
          .progress = [this](const Progress& progress) {
            note_being_awake();
            if (Worker::is_asked_to_stop()) {
              throw TimeLimitError("asked to stop");
            }
            channel_.send(Message::progress, fmt::format("{:.4f} {}", progress.done,
                                                         progress.statistics.stored_nodes));
          }};
}

Options Loader::options(const Request& request, const Reading& reading) const {
  Options all = options();
  all.order = reading.order;
  all.counting = reading.counting;
  all.total_only = reading.total_only;
  all.progress = [this, report = all.progress,
                  stage = std::string()](const Progress& progress) mutable {
    if (stage != progress.stage) {
      begin(stage = progress.stage);
    }
    report(progress);
  };
  return with_parameters(std::move(all), request);
}

Workload Loader::read(const Request& request, const Reading& reading) const {
  workload_name_ = request.workload();
  const Stopwatch stopwatch;
  Workload workload = load_member(request, options(request, reading));
  channel_.cell(field::read_seconds, stopwatch.seconds());
  channel_.cell(field::variables, workload.variable_count);
  channel_.cell(field::outputs, workload.output_names.size());
  for (const auto& [name, value] : workload.facts) {
    channel_.cell(WholeField(name.c_str()), value);
  }
  for (const std::string& path : workload.included_files) {
    channel_.send(Message::included_file, path);
  }
  return workload;
}

void Loader::check(const Request& request, const Reading& reading) const {
  Options quick = options(request, reading);
  if (const Order* rule = std::get_if<Order>(&quick.order);
      rule != nullptr && *rule != Order::fanin) {
    quick.order = Order::file;
  }
  load_member(request, quick);
}

Model Loader::build(const Workload& workload, Kind kind, const std::string& stage) const {
  const NoteRedirection notes([&](const auto& text) { channel_.send(Message::build_note, text); });
  begin(stage);
  channel_.send(Message::advice, order_advice(workload));
  Options building = options();
  bool may_advise = allowance_.advises && workload.is_orderable;
  building.progress = [&, report = building.progress](const Progress& progress) {
    report(progress);
    if (may_advise && looks_hopeless(progress, workload, age_.seconds())) {
      may_advise = false;
      channel_.send(Message::input_note, workload_name_ +
                                             ": the diagrams grow fast in this variable order" +
                                             order_advice(workload));
    }
  };
  const AwakeStopwatch stopwatch;
  const double processor_before = processor_seconds();
  Model built = io::build(workload, kind, building);
  channel_.cell(field::processor_seconds, processor_seconds() - processor_before);
  built.seconds -= stopwatch.suspended_seconds();
  send_outcome(built);
  return built;
}

Model Loader::replay(const Workload& workload, Kind kind) const {
  const NoteRedirection notes([&](const auto& text) { channel_.send(Message::build_note, text); });
  const Peer& peer = *options_.peer();
  Options replaying = options();
  if (!peer.has_threads) {
    channel_.cell(field::threads, 1);
  }
  const double processor_before = processor_seconds();
  replaying.progress = [&](const Progress& /*finished*/) {  // Our copy is not the peer's expense.
    channel_.cell(field::processor_seconds, processor_seconds() - processor_before);
    channel_.cell(field::memory_mb,
                  megabytes(peak_memory() - std::min(peak_memory(), memory_at_start_)));
    begin("copying the result");
  };
  begin("building");
  const PeerSettings settings =
      options_.peer_settings ? options_.peer_settings->value : PeerSettings();
  std::atexit(Worker::end_for_lack_of_memory);  // That is why the packages call exit().
  PeerRun run = replay_on(peer, settings, workload, kind, replaying);
  channel_.cell(field::settings, run.settings);
  channel_.cell(field::nodes, run.replay.nodes);
  send_outcome(run.replay.model);
  return std::move(run.replay.model);
}

void Loader::send_outcome(const Model& built) const {
  channel_.cell(field::seconds, built.seconds);
  if (!options_.save_order.empty()) {
    channel_.cell(field::final_order, order_text(built.manager));
  }
}

}  // namespace chaindd::harness
