#pragma once

#include <cassert>

#include "apply/level_by_level/workspace.hpp"
#include "rules/make.hpp"
#include "store/batch_inserter.hpp"

// The way up through one level: the results of each task's branches are reduced by the kind's
// rules, and what remains becomes a node. Nodes are looked up in batches, so that their cache
// misses overlap.
namespace chaindd::internal {

template <class Rules>
class Reduce {
 public:
  /// The nodes start on `target`, which is the tasks' own level unless they are relabelled.
  Reduce(Workspace& workspace, LevelTasks level, Level target)
      : workspace_(workspace), context_(workspace.context), level_(level), target_(target) {}

  void run() {
    if (level_.end - level_.first <= context_.tuning.few_tasks()) {
      for (TaskId task = level_.first; task < level_.end; ++task) {
        reduce_one(task);
      }
      context_.watchdog.poll(context_.store.size());
    } else {
      // Rounds keep the room made for new nodes from being far more than is needed.
      const std::uint32_t round = 65536 * context_.pool.size();
      for (TaskId first = level_.first; first < level_.end; first = first + round) {
        reduce_round(first, std::min(round, level_.end - first));
        context_.watchdog.poll(context_.store.size());
      }
    }
    if (level_.is_cached) {
      workspace_.cache_results(level_);
    }
  }

 private:
  using Inserter = NodeStore::BatchInserter;
  static constexpr std::size_t batch_size =
      std::min(Inserter::Batch::capacity, Outbox::most_at_once);

  // A task's result that must be looked up in the unique table.
  struct NewNode {
    Words<4> key;  // A Node's alignment would pad this.
    Destination destination;

    [[nodiscard]] Node node() const { return std::bit_cast<Node>(key); }
  };
  using NewNodes = std::span<const NewNode>;

  [[nodiscard]] Step step_of(TaskId task) const {
    return workspace_.step_of<Rules>(task, level_.level, target_);
  }

  void reduce_one(TaskId task) {
    auto [lo, hi] = workspace_.tasks().results_of(task);
    workspace_.tasks().lo(task) = make_step<Rules>(context_.store, step_of(task), lo, hi);
  }

  void reduce_round(TaskId first, std::uint32_t count) {
    const unsigned threads = workspace_.prepare_workers(count);
    insert_round(first, count, threads);
    // Blocks that need several nodes are rare, and their nodes are children of each other.
    for (unsigned thread = 0; Rules::chained && thread < threads; ++thread) {
      for (Buffer<TaskId>& tasks = workspace_.workers[thread].long_blocks; !tasks.empty();) {
        reduce_one(tasks.pop_back());
      }
    }
  }

  void insert_round(TaskId first, std::uint32_t count, unsigned threads) {
    Inserter inserter(context_.store, count, threads);
    const auto for_batches = [&](auto use) {
      context_.pool.for_shares(count, batch_size, threads,
                               [&](unsigned thread, std::size_t begin, std::size_t end) {
                                 Worker& worker = workspace_.workers[thread];
                                 std::array<NewNode, batch_size> room;
                                 use(combine(first + begin, first + end, room, worker), worker);
                               });
    };
    if (threads == 1) {
      for_batches([&](NewNodes batch, Worker& worker) { insert(batch, inserter, worker); });
      return;
    }
    const auto owner_of = [&](const NewNode& item) { return inserter.owner_of(item.node()); };
    for_batches(
        [&](NewNodes batch, Worker& worker) { worker.outbox.send(batch, threads, owner_of); });
    context_.pool.run(threads, [&](unsigned owner) {
      Worker& worker = workspace_.workers[owner];
      workspace_.read_mail<NewNode>(owner, threads, [&](NewNodes batch, auto /*next*/) {
        assert(
            std::ranges::all_of(batch, [&](const auto& item) { return owner_of(item) == owner; }));
        insert(batch, inserter, worker);
      });
      inserter.close(worker.nodes);
    });
  }

  // Gives the tasks that need no node their results, and returns the nodes that the others need.
  [[gnu::noinline]] NewNodes combine(TaskId first, TaskId end,
                                     std::array<NewNode, batch_size>& room, Worker& worker) {
    const Tasks tasks = workspace_.tasks();
    const Nodes nodes = context_.store.nodes();
    for (TaskId task = first; task < end; task = task + 8) {
      prefetch_to_write(&tasks.lo(task));
    }
    std::array<Cofactors, batch_size> results;
    for (TaskId task = first; task < end; ++task) {
      Cofactors result = results[task - first] = tasks.results_of(task);
      if constexpr (Rules::chained && !Rules::zero_suppressed) {
        nodes.prefetch(result.lo);
      }
    }
    std::size_t count = 0;
    for (TaskId task = first; task < end; ++task) {
      auto [lo, hi] = results[task - first];
      Step step = step_of(task);
      if (!fits_one_node<Rules>(step, lo, hi)) [[unlikely]] {
        worker.long_blocks.push_back(task);
        continue;
      }
      Reduced reduced = Rules::combine(nodes, step, lo, hi);
      assert(!reduced.is_node || is_canonical<Rules>(nodes, reduced.node));
      tasks.lo(task) = reduced.edge;
      room[count] = {reduced.node.key(), Destination::lo(task, Rules::complement_edges &&
                                                                   reduced.edge.is_complemented())};
      count += reduced.is_node ? 1 : 0;
    }
    return std::span(room).first(count);
  }

  void insert(NewNodes items, Inserter& inserter, Worker& worker) {
    Inserter::Batch batch;
    batch.count = items.size();
    for (std::size_t i = 0; i < items.size(); ++i) {
      std::memcpy(&batch.nodes[i], &items[i].key, sizeof(Node));
    }
    const Tasks tasks = workspace_.tasks();
    for (std::size_t i = 0; i < items.size(); i += 4) {
      tasks.prefetch(items[i].destination);
    }
    inserter.insert(batch, worker.nodes);
    for (std::size_t i = 0; i < items.size(); ++i) {
      tasks.deliver(items[i].destination, Edge::to(batch.indices[i]));
    }
  }

  Workspace& workspace_;
  Context& context_;
  LevelTasks level_;
  Level target_;
};

}  // namespace chaindd::internal
