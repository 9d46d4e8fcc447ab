#include "base/team.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <barrier>
#include <cstring>
#include <exception>
#include <thread>
#include <vector>

namespace chaindd::detail {

#ifdef __SANITIZE_THREAD__

// ThreadSanitizer cannot see how an uninstrumented oneTBB hands work over, so it gets plain
// threads.
struct Team::Arena {
  explicit Arena(unsigned members) : gate(members) {
    for (unsigned member = 1; member < members; ++member) {
      threads.emplace_back([this, member] {
        while (take_turn(member)) {
        }
      });
    }
  }
  ~Arena() { run(0, {}); }

  void run(unsigned members, std::function<void(unsigned)> its_work) {
    busy = members;
    work = std::move(its_work);
    take_turn(0);
  }

  // Returns false after the turn in which nobody is busy, which is the last.
  bool take_turn(unsigned member) {
    gate.arrive_and_wait();
    const unsigned members = busy;
    if (member < members) {
      work(member);
    }
    gate.arrive_and_wait();
    return members != 0;
  }

  std::barrier<> gate;
  unsigned busy = 0;
  std::function<void(unsigned)> work;
  std::vector<std::jthread> threads;
};

#else

struct Team::Arena {
  explicit Arena(unsigned members)
      : arena(std::min(static_cast<int>(members), tbb::info::default_concurrency())) {}

  template <class Work>
  void run(unsigned members, const Work& work) {
    arena.execute([&] { tbb::parallel_for(0U, members, work, tbb::simple_partitioner()); });
  }

  tbb::task_arena arena;
};

#endif

Team::Team(const std::size_t& threshold) : threshold_(threshold) {}

Team::~Team() = default;

void Team::resize(unsigned members) {
  size_ = members != 0 ? members : static_cast<unsigned>(tbb::info::default_concurrency());
  arena_.reset();
}

void Team::clear(std::span<std::byte> bytes) {
  const bool shared = shares(bytes.size() / 256);
  for_ranges(bytes.size(), shared ? std::size_t{1} << 17U : bytes.size(), shared,
             [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
               std::memset(bytes.data() + begin, 0, end - begin);
             });
}

void Team::run(unsigned members, const std::function<void(unsigned)>& work) {
  if (members == 1) {
    work(0);
    return;
  }
  if (!arena_) {
    arena_ = std::make_unique<Arena>(size_);
  }
  std::atomic_flag failed;
  std::exception_ptr failure;
  arena_->run(members, [&](unsigned member) {
    try {
      work(member);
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

}  // namespace chaindd::detail
