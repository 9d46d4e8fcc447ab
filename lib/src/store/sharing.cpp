#include "store/sharing.hpp"

#include <algorithm>
#include <mutex>
#include <thread>

#include "store/batch.hpp"

namespace chaindd::internal {
namespace {

thread_local NodeStore::Lane* present_lane = nullptr;

}  // namespace

NodeStore::Sharing::Sharing(NodeStore& store, std::size_t room)
    : store_(store), room_(room + tuned::largest_reservation) {
  store_.first_shared_ = static_cast<NodeIndex>(store_.size_);
  begin();
}

// The store then looks full, which sends find_or_add() to the calling thread's lane.
void NodeStore::Sharing::begin() {
  store_.reserve(room_);
  reserved_end_ = static_cast<std::uint32_t>(std::exchange(store_.size_, store_.limit_));
  store_.is_shared_ = true;
}

void NodeStore::Sharing::end() noexcept {
  if (std::exchange(store_.is_shared_, false)) {
    store_.size_ = reserved_end_;
    store_.table_.count_far_entries(far_entries_.exchange(0));
  }
}

NodeStore::Lane::Lane(Sharing& sharing)
    : sharing_(sharing), outer_(present_lane), pass_(sharing.gate_, std::defer_lock) {
  enter();
  present_lane = this;
}

NodeStore::Lane::~Lane() {
  close_reservation();
  present_lane = outer_;
}

NodeStore::Lane& NodeStore::Lane::of_this_thread() { return *present_lane; }

void NodeStore::Lane::enter() {
  while (sharing_.waiting_for_gate_ != 0) {
    std::this_thread::yield();
  }
  pass_.lock();
  if (sharing_.is_abandoned_) {
    throw Abandoned{};
  }
}

void NodeStore::Lane::rest() {
  if (sharing_.waiting_for_gate_ != 0 || sharing_.is_abandoned_) {
    pass_.unlock();
    enter();
  }
}

void NodeStore::Lane::alone(const std::function<void()>& work) {
  ++sharing_.waiting_for_gate_;
  pass_.unlock();
  // Sleeping would take longer than the others do to reach their next rest.
  while (!sharing_.gate_.try_lock()) {
    std::this_thread::yield();
  }
  std::exception_ptr failure;
  try {
    if (!sharing_.is_abandoned_) {
      sharing_.end();
      work();
      sharing_.begin();
    }
  } catch (...) {
    sharing_.abandon();
    failure = std::current_exception();
  }
  sharing_.gate_.unlock();
  --sharing_.waiting_for_gate_;
  try {
    enter();
  } catch (const Abandoned&) {
    std::rethrow_exception(failure ? failure : std::current_exception());
  }
}

void NodeStore::Lane::insert(Batch& batch, std::size_t expected) {
  rest();
  NodeIndex youngest = leaf_index;
  for (std::size_t i = 0; i < batch.count; ++i) {
    youngest = std::max(youngest, batch.nodes[i].younger_child());
  }
  // A child that another thread made may lie after this one's stretch.
  if (end_ - next_ < batch.count || youngest >= next_) {
    reserve(static_cast<std::uint32_t>(
        std::clamp(expected / 2, batch.count, tuned::largest_reservation)));
  }
  const Added added = sharing_.store_.insert_at<true>(next_, batch);
  next_ = next_ + added.nodes;
  if (added.far != 0) {
    sharing_.far_entries_.fetch_add(added.far, std::memory_order_relaxed);
  }
}

void NodeStore::Lane::reserve(std::uint32_t count) {
  close_reservation();
  std::uint32_t first = sharing_.reserved_end_;
  do {
    while (first + count > sharing_.store_.limit_) {
      alone([] {});
      first = sharing_.reserved_end_;
    }
  } while (!sharing_.reserved_end_.compare_exchange_weak(first, first + count));
  next_ = NodeIndex{first};
  end_ = next_ + count;
}

// What is left is given back if it is the last, and is otherwise garbage.
void NodeStore::Lane::close_reservation() {
  std::fill_n(sharing_.store_.nodes_.data() + number(next_), end_ - next_, filler_node);
  std::uint32_t last = number(std::exchange(end_, next_));
  sharing_.reserved_end_.compare_exchange_strong(last, number(next_));
}

}  // namespace chaindd::internal
