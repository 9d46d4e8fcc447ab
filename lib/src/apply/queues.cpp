#include "apply/queues.hpp"

#include <algorithm>
#include <functional>
#include <new>

namespace chaindd::detail {

void Queues::prepare(Level level_count) {
  const std::size_t old_size = lists_.size();
  if (old_size <= level_count) {
    lists_.resize(std::size_t{level_count} + 1);
    std::fill(lists_.begin() + old_size, lists_.end(), List{});
  }
}

void Queues::clear() noexcept {
  for (const Level level : waiting_levels_) {
    lists_[level] = {};
  }
  waiting_levels_.clear();
  spare_ = {};
  slab_ = slab_used_ = 0;
}

void Queues::release() noexcept {
  clear();
  slabs_.clear();
  lists_.shrink(0);
  waiting_levels_.shrink(0);
}

Queues::List Queues::take_top_level() {
  std::pop_heap(waiting_levels_.begin(), waiting_levels_.end(), std::greater{});
  return std::exchange(lists_[waiting_levels_.pop_back()], {});
}

// Chunks start small, since a million levels may each hold one request.
void Queues::extend(Level level, std::size_t request_bytes, std::size_t expected) {
  List& list = lists_[level];
  const std::size_t wanted = sizeof(Chunk) + (list.count + expected) * request_bytes;
  std::uint32_t size_class = 0;
  while (size_class + 1 < chunk_bytes.size() && chunk_bytes[size_class] < wanted) {
    ++size_class;
  }
  Chunk* const chunk = allocate(size_class);
  if (list.first == nullptr) {
    waiting_levels_.push_back(level);
    std::push_heap(waiting_levels_.begin(), waiting_levels_.end(), std::greater{});
  }
  (list.first == nullptr ? list.first : list.last->next) = chunk;
  list.last = chunk;
  list.room = static_cast<std::uint32_t>((chunk_bytes[size_class] - sizeof(Chunk)) / request_bytes);
}

Queues::Chunk* Queues::allocate(std::uint32_t size_class) {
  void* place = spare_[size_class];
  if (place != nullptr) {
    spare_[size_class] = spare_[size_class]->next;
  } else {
    if (slab_ < slabs_.size() && slab_used_ + chunk_bytes[size_class] > slabs_[slab_].bytes()) {
      ++slab_;
      slab_used_ = 0;
    }
    if (slab_ == slabs_.size()) {
      Pages slab(lists_.budget());
      slab.grow(std::size_t{32} << std::min<std::size_t>(10 + 3 * slab_, 16));
      slabs_.push_back(std::move(slab));
    }
    place = static_cast<char*>(slabs_[slab_].data()) + slab_used_;
    slab_used_ += chunk_bytes[size_class];
  }
  return new (place) Chunk{nullptr, 0, size_class};
}

}  // namespace chaindd::detail
