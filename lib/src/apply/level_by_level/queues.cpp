#include "apply/level_by_level/queues.hpp"

#include <algorithm>
#include <functional>
#include <new>

namespace chaindd::internal {

std::size_t Queues::prepare(Level leaf_level) {
  if (lists_.empty()) {
    add_lists(page_size);
  }
  const std::size_t old_size = pages_.size();
  pages_.resize(std::max<std::size_t>(old_size, number(leaf_level) / page_size + 1));
  std::fill(pages_.begin() + old_size, pages_.end(), 0);
  return pages_.size() - old_size;
}

void Queues::clear() noexcept {
  for (const Level level : waiting_levels_) {
    list_of(level) = {};
  }
  waiting_levels_.clear();
  free_all_chunks();
}

Queues::List Queues::take_top_level() {
  std::pop_heap(waiting_levels_.begin(), waiting_levels_.end(), std::greater{});
  return std::exchange(list_of(waiting_levels_.pop_back()), {});
}

Queues::List& Queues::open(Level level) {
  if (std::uint32_t& page = pages_[number(level) / page_size]; page == 0) {
    add_lists(page_size);
    page = static_cast<std::uint32_t>(lists_.size() - page_size);
  }
  if (list_of(level).first == nullptr) {
    waiting_levels_.push_back(level);
    std::push_heap(waiting_levels_.begin(), waiting_levels_.end(), std::greater{});
  }
  return list_of(level);
}

void ChunkLists::add_lists(std::size_t count) {
  lists_.resize(lists_.size() + count);
  std::fill(lists_.end() - count, lists_.end(), List{});
}

void ChunkLists::free_all_chunks() noexcept {
  spare_ = {};
  slab_ = slab_used_ = 0;
}

// Chunks start small, since a million levels may each hold one request.
void ChunkLists::extend(List& list, std::size_t item_bytes, std::size_t expected) {
  const std::size_t wanted = sizeof(Chunk) + (list.count + expected) * item_bytes;
  std::uint32_t size_class = 0;
  while (size_class + 1 < chunk_bytes.size() && chunk_bytes[size_class] < wanted) {
    ++size_class;
  }
  Chunk* const chunk = allocate(size_class);
  (list.first == nullptr ? list.first : list.last->next) = chunk;
  list.last = chunk;
  list.room = static_cast<std::uint32_t>((chunk_bytes[size_class] - sizeof(Chunk)) / item_bytes);
}

ChunkLists::Chunk* ChunkLists::allocate(std::uint32_t size_class) {
  void* memory = spare_[size_class];
  if (memory != nullptr) {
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
    memory = static_cast<char*>(slabs_[slab_].data()) + slab_used_;
    slab_used_ += chunk_bytes[size_class];
  }
  return new (memory) Chunk{nullptr, 0, size_class};
}

}  // namespace chaindd::internal
