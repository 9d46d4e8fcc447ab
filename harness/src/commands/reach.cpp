#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/row_command.hpp"
#include "rows/statistics.hpp"
#include "rows/worker.hpp"

namespace chaindd::harness {
namespace {

const WholeField input_count{"inputs"};
const WholeField latch_count{"latches"};
const TextField state_count{"states"};
const WholeField search_depth{"depth"};
const TextField is_complete{"complete"};
const WholeField bad_depth{"bad_depth"};
const TextField witness_traces{"witness"};

class ReachCommand final : public RowCommand {
 public:
  ReachCommand() : RowCommand("bdd-ce", {.order = Order::automatic}) {}

  [[nodiscard]] std::string name() const override { return "reach"; }

  Usage usage() override {
    const OptionList own{
        text_option("witness", "FILE",
                    "write a shortest trace to each bad state, in AIGER's witness format",
                    witness_path_),
        flag_option("until-bad", "stop once every bad state has been found", until_bad_),
        choices_.kind_option("to search in; it changes no count or depth (default: bdd-ce)")};
    return usage_with("find the reachable states of a sequential circuit",
                      own + choices_.measure_options(),
                      {"chaindd reach iscas89/s344.bench --kind all",
                       "chaindd reach model.aig --witness trace.wit --time-limit 60",
                       "chaindd reach design.blif --outputs error --reorder auto"});
  }

  [[nodiscard]] Columns columns(const Row& /*row*/) const override {
    return {input_count, latch_count,  state_count,       search_depth,  is_complete,
            bad_depth,   field::nodes, field::operations, field::seconds};
  }

  [[nodiscard]] bool stops_gently() const override { return true; }

  void check(const Row& /*row*/, const Loader& /*loader*/) const override {}

  void measure(const Row& row, const Loader& loader) const override {
    Channel& channel = loader.channel();
    channel.cell(is_complete, "no");
    const Stopwatch stopwatch;
    const Reachability found = search(row, loader);
    channel.cell(field::read_seconds, stopwatch.seconds() - found.seconds);
    channel.cell(field::seconds, found.seconds);
    channel.cell(field::operations, found.statistics.operations);
    if (found.states.has_value()) {
      channel.cell(field::nodes, found.states.node_count());
    }
    if (!row.options.save_order.empty() && !found.order.empty()) {
      channel.cell(field::final_order, fmt::format("{}\n", fmt::join(found.order, "\n")));
    }
    send_statistics(found.statistics, found.seconds, channel);
    send_findings(found, channel);
    send_witness(found, channel);
    if (found.end == Reachability::End::timeout) {
      throw TimeLimitError("");
    }
    if (found.end == Reachability::End::out_of_memory) {
      throw MemoryLimitError("");
    }
  }

 private:
  [[nodiscard]] Reachability search(const Row& row, const Loader& loader) const {
    constexpr std::size_t steps_all_shown = 1000;
    Stopwatch since_shown;
    // A witness is long, so it is sent early only when the bad states found have doubled.
    std::size_t bad_found = 0;
    std::size_t next_witness = 0;
    const auto on_step = [&](const Reachability& found) {
      std::string news;
      for (const BadState& bad : found.bad) {
        news += bad.depth == found.depth ? "; " + cited(bad.name) + " is reached" : "";
        bad_found += bad.depth == found.depth ? 1 : 0;
      }
      if (bad_found >= next_witness) {
        next_witness = std::max<std::size_t>(2 * bad_found, 1);
        send_witness(found, loader.channel());
      }
      if (found.depth <= steps_all_shown || !news.empty() || since_shown.seconds() > 0.1) {
        since_shown = {};
        loader.begin("searching");
        send_findings(found, loader.channel());
        loader.channel().send(Message::build_note, fmt::format("step {}: {} states{}", found.depth,
                                                               found.count.get_str(), news));
      }
    };
    return reach(row.request.argument_path, row.kind.engine, loader.options(row.request, reading_),
                 {.traces = !witness_path_.empty(), .on_step = on_step, .until_bad = until_bad_});
  }

  /// The findings are sent as they come, since the program may stop this process at a limit.
  void send_findings(const Reachability& found, Channel& channel) const {
    channel.cell(input_count, found.input_count);
    channel.cell(latch_count, found.latch_count);
    channel.cell(state_count, found.count.get_str());
    channel.cell(search_depth, found.depth);
    channel.cell(is_complete, found.end == Reachability::End::complete ? "yes" : "no");
    std::size_t nearest = SIZE_MAX;
    for (const BadState& bad : found.bad) {
      nearest = std::min(nearest, bad.depth.value_or(SIZE_MAX));
    }
    if (nearest != SIZE_MAX) {
      channel.cell(bad_depth, nearest);
    }
    channel.send(Message::advice, fmt::format("; incomplete: {} states so far, to depth {}",
                                              found.count.get_str(), found.depth));
  }

  void send_witness(const Reachability& found, Channel& channel) const {
    if (witness_path_.empty()) {
      return;
    }
    if (found.bad.empty()) {
      throw InputError("--witness needs a bad state; name the outputs that are bad in --outputs");
    }
    channel.cell(witness_traces, witness_text(found));
  }

  void prepare(const std::vector<Row>& rows) override {
    RowCommand::prepare(rows);
    if (!rows.front().request.is_file()) {
      throw InputError("'reach' needs a .bench, BLIF or AIGER file with latches");
    }
    if (!witness_path_.empty()) {
      witness_file_.emplace(witness_path_);
    }
  }

  void conclude(const std::vector<Row>& /*rows*/, const Results& results) override {
    const auto complete = std::ranges::find_if(
        results, [](const auto& result) { return result && result->status == Status::ok; });
    const Cells& cells = (complete == results.end() ? results.front() : *complete)->cells;
    if (witness_file_ && cells.has(witness_traces)) {
      witness_file_->stream() << cells.text(witness_traces);
      witness_file_->commit();
    }
  }

  bool until_bad_ = false;
  std::string witness_path_;
  std::optional<OutputFile> witness_file_;
};

}  // namespace

Command& reach_command() { return the<ReachCommand>(); }

}  // namespace chaindd::harness
