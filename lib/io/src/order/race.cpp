#include "order/race.hpp"

#include <algorithm>
#include <chaindd/manager.hpp>
#include <cmath>
#include <list>

#include "order/lists.hpp"
#include "order/tuning.hpp"
#include "program/executor.hpp"

namespace chaindd::io {
namespace {

using Report = std::function<void(const Statistics&)>;

/// A build in one order, which can be paused between instructions.
class Runner {
 public:
  Runner(const Ordering& order, Program program, const std::vector<Variable>& variables,
         bool sifts = false)
      : sifts_(sifts),
        program_(std::move(program)),
        manager_(Kind::cbdd_ce, order.size()),
        executor_(program_, manager_, variables, notes_) {
    manager_.set_order(order);
    manager_.set_auto_reorder(sifts);
  }

  /// Goes on until it has taken `steps` in all. An instruction that runs far beyond them ends it.
  void advance(std::uint64_t steps, const Report& report) {
    struct Overrun {};
    last_progress_ = progress_;
    const std::uint64_t cutoff = 2 * steps + tuned::overrun_steps;
    manager_.set_progress_callback([report, cutoff](const Statistics& statistics) {
      report(statistics);
      if (statistics.operations > cutoff) {
        throw Overrun();
      }
    });
    try {
      while (!is_out_ && !is_done() && this->steps() < steps) {
        const bool more = executor_.step(progress_);
        // When the callback comes depends on the clock, so it may only hasten this verdict.
        is_out_ = this->steps() > cutoff;
        if (!more && !is_out_) {
          outputs_ = executor_.run(progress_);
          if (sifts_) {
            manager_.sift();
          }
          nodes_ = node_count(outputs_);
        }
      }
    } catch (const Overrun&) {
      is_out_ = true;
    }
    manager_.set_progress_callback(report);
  }

  [[nodiscard]] bool is_out() const { return is_out_; }
  [[nodiscard]] bool is_done() const { return nodes_ != SIZE_MAX; }
  [[nodiscard]] std::size_t nodes() const { return nodes_; }
  [[nodiscard]] double progress() const { return progress_; }
  [[nodiscard]] std::uint64_t steps() const {
    const Statistics statistics = manager_.statistics();
    return statistics.operations +
           (sifts_ ? statistics.other_steps / tuned::sifting_steps_per_step : 0);
  }
  [[nodiscard]] std::size_t length() const { return program_.operands.size(); }
  [[nodiscard]] Manager manager() const { return manager_; }

  [[nodiscard]] bool is_level_with(const Runner& other) const {
    return std::abs(progress_ - other.progress_) + std::abs(last_progress_ - other.last_progress_) <
           tuned::same_progress;
  }

  friend bool operator<(const Runner& a, const Runner& b) {
    return std::pair(a.nodes_, b.progress_) < std::pair(b.nodes_, a.progress_);
  }

 private:
  const Notes notes_;
  bool sifts_;
  Program program_;
  Manager manager_;
  Executor<Manager> executor_;
  std::vector<Function> outputs_;
  std::size_t nodes_ = SIZE_MAX;
  double progress_ = 0;
  double last_progress_ = 0;
  bool is_out_ = false;
};

class Referee {
 public:
  Referee(const Race& race, OrderWatch& watch)
      : race_(race), watch_(watch), variables_(indices(race.orders.front().size())) {
    for (auto order = race.orders.begin(); order != race.orders.end(); ++order) {
      if (std::find(race.orders.begin(), order, *order) == order) {
        runners_.emplace_back(*order, race.program_for(*order), variables_);
        watch.report(0.5);
      }
    }
  }

  Ordering run() && {
    const std::uint64_t start = 2 * runners_.front().length();
    for (std::uint64_t steps = start + tuned::first_lap_steps; lap(steps, start); steps *= 2) {
    }
    runners_.erase(std::next(runners_.begin()), runners_.end());
    return race_.sifted_rival.empty() ? polished(runners_.front()) : better_when_sifted();
  }

 private:
  /// Whether the race goes on. Any order takes about `start` steps.
  bool lap(std::uint64_t steps, std::uint64_t start) {
    const bool is_long = steps - start > race_.steps / tuned::short_laps_share;
    for (Runner& runner : runners_) {
      runner.advance(steps, reporter_for(runner));
      if (runner.is_done() && is_long) {
        break;
      }
    }
    runners_.sort();
    const double lead = runners_.front().progress();
    if (runners_.front().is_done()) {
      return false;
    }
    const auto is_out = [](const Runner& runner) { return runner.is_out(); };
    if (std::ranges::all_of(runners_, is_out)) {
      return false;
    }
    runners_.remove_if(is_out);
    if (is_long) {
      // Orders that stay level for so long, as for a symmetric function, are as good as one.
      runners_.unique(std::mem_fn(&Runner::is_level_with));
    }
    while (runners_.size() > 1 && (runners_.size() * 2 * (steps - start) > race_.steps ||
                                   (is_long && runners_.size() > tuned::protected_entrants &&
                                    runners_.back().progress() < tuned::lagging_share * lead))) {
      runners_.pop_back();
    }
    return runners_.size() > 1;
  }

  Ordering polished(const Runner& winner) {
    Manager manager = winner.manager();
    Ordering order = manager.order();
    if (!winner.is_done() || winner.nodes() * order.size() >= race_.sifting) {
      return order;
    }
    const std::uint64_t steps = winner.steps();
    manager.set_progress_callback(reporter_for(winner));
    manager.sift();
    // Sifting sees only the result, and may make the way there much longer.
    Runner sifted(manager.order(), race_.program_for(manager.order()), variables_);
    sifted.advance(2 * steps + tuned::steps_lost_to_sifting, reporter_for(sifted));
    return sifted.is_done() ? manager.order() : order;
  }

  // The best order to build in is often not the best to start sifting from.
  Ordering better_when_sifted() {
    Ordering winner = runners_.front().manager().order();
    if (runners_.front().nodes() < tuned::small_winner || winner == race_.sifted_rival) {
      return winner;
    }
    runners_.clear();
    std::uint64_t steps = tuned::sifted_race_steps;
    for (const Ordering& order : {race_.sifted_rival, winner}) {
      Runner& runner = runners_.emplace_back(order, race_.program_for(order), variables_, true);
      runner.advance(steps, reporter_for(runner));
      steps = std::min(steps, runner.steps());
    }
    runners_.sort();
    return runners_.front().is_out() ? winner : runners_.front().manager().order();
  }

  Report reporter_for(const Runner& runner) {
    std::size_t others = 0;
    for (const Runner& other : runners_) {
      others += &other == &runner ? 0 : other.manager().statistics().total_bytes;
    }
    return [this, others](Statistics statistics) {
      statistics.total_bytes += others;
      watch_.report((1 + runners_.front().progress()) / 2, statistics);
    };
  }

  const Race& race_;
  OrderWatch& watch_;
  std::vector<Variable> variables_;
  std::list<Runner> runners_;
};

}  // namespace

Ordering winner_of(const Race& race, OrderWatch& watch) { return Referee(race, watch).run(); }

}  // namespace chaindd::io
