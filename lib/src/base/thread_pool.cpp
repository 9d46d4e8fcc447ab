#include "base/thread_pool.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <barrier>
#include <cassert>
#include <chaindd/detail/scoped.hpp>
#include <cstring>
#include <exception>
#include <thread>
#include <vector>

namespace chaindd::internal {

#ifdef __SANITIZE_THREAD__

// ThreadSanitizer cannot see how an uninstrumented oneTBB hands work over, so it gets plain
// threads. They promise what parallel_for does: all calls begin after run() does, and end before it
// returns. The engine relies on nothing else, and the other builds run the same stress tests on
// oneTBB.
struct ThreadPool::Arena {
  explicit Arena(unsigned size) : gate(size) {
    for (unsigned thread = 1; thread < size; ++thread) {
      workers.emplace_back([this, thread] {
        while (take_turn(thread)) {
        }
      });
    }
  }
  ~Arena() { run(0, {}); }

  void run(unsigned threads, std::function<void(unsigned)> its_work) {
    busy = threads;
    work = std::move(its_work);
    take_turn(0);
  }

  // Returns false after the turn in which nobody is busy, which is the last.
  bool take_turn(unsigned thread) {
    gate.arrive_and_wait();
    const unsigned threads = busy;
    if (thread < threads) {
      work(thread);
    }
    gate.arrive_and_wait();
    return threads != 0;
  }

  std::barrier<> gate;
  unsigned busy = 0;
  std::function<void(unsigned)> work;
  std::vector<std::jthread> workers;
};

#else

struct ThreadPool::Arena {
  explicit Arena(unsigned threads)
      : arena(std::min(static_cast<int>(threads), tbb::info::default_concurrency())) {}

  template <class Work>
  void run(unsigned threads, const Work& work) {
    arena.execute([&] { tbb::parallel_for(0U, threads, work, tbb::simple_partitioner()); });
  }

  tbb::task_arena arena;
};

#endif

ThreadPool::ThreadPool(const std::size_t& threshold) : threshold_(threshold) {}

ThreadPool::~ThreadPool() = default;

void ThreadPool::resize(unsigned threads) {
  size_ = threads != 0 ? threads : static_cast<unsigned>(tbb::info::default_concurrency());
  arena_.reset();
}

void ThreadPool::clear(std::span<std::byte> bytes) {
  const bool is_split = is_worth_splitting(bytes.size() / 256);
  for_ranges(bytes.size(), is_split ? std::size_t{1} << 17U : bytes.size(), is_split,
             [&](unsigned /*thread*/, std::size_t begin, std::size_t end) {
               std::memset(bytes.data() + begin, 0, end - begin);
             });
}

void ThreadPool::run(unsigned threads, const std::function<void(unsigned)>& work) {
  if (threads == 1) {
    work(0);
    return;
  }
  if (!arena_) {
    arena_ = std::make_unique<Arena>(size_);
  }
  assert(!is_busy_);
  const detail::Scoped busy(is_busy_, true);
  std::atomic_flag failed;
  std::exception_ptr failure;
  arena_->run(threads, [&](unsigned thread) {
    try {
      work(thread);
    } catch (...) {
      if (!failed.test_and_set()) {
        failure = std::current_exception();
      }
    }
  });
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace chaindd::internal
