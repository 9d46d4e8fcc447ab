// The progress callback is user code that runs in the middle of ours, and that may own the engine.
#include <utility>

#include "engine/engine.hpp"

namespace chaindd::internal {

void Engine::set_progress_callback(Callback callback) {
  check_idle();
  context.watchdog.set_report(callback ? [this] { report_progress(); } : std::function<void()>());
  callback_.swap(callback);
  count_owners_in_callback();
}

void Engine::report_progress() {
  // While variables are being added, the functions that the callback may read still lack them.
  struct Visit {
    ~Visit() {
      engine.context.store.set_leaf_level(leaf_level);
      if (engine.owners_ != owners) {
        engine.count_owners_in_callback();
      }
    }

    Engine& engine;
    Level leaf_level;
    std::size_t owners;
  };
  const Visit visit{*this, context.store.leaf_level(), owners_};
  context.store.set_leaf_level(variables.leaf_level());
  callback_(statistics());
}

// A copy of the callback adds as many owners as it holds.
void Engine::count_owners_in_callback() noexcept {
  const std::size_t before = owners_;
  std::size_t held = owners_in_callback_ = 0;
  try {
    const Callback copy = callback_;  // NOLINT(performance-unnecessary-copy-initialization)
    held = owners_ - before;
  } catch (...) {
    // The engine then lives for as long as the callback holds it.
  }
  owners_in_callback_ = held;
}

// Handles inside the callback must not keep the engine, and so themselves, alive for ever.
void Engine::end_if_abandoned() noexcept {
  if (owners_ == 0) {
    delete this;
    return;
  }
  count_owners_in_callback();
  if (owners_in_callback_ == owners_) {
    owners_in_callback_ = 0;
    context.watchdog.set_report({});
    const Callback last = std::exchange(callback_, {});
  }
}

}  // namespace chaindd::internal
