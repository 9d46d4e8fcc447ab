#include "apply/level_by_level/split.hpp"

#include <algorithm>
#include <thread>

#include "store/sharing.hpp"

namespace chaindd::internal {

bool answer_parts(Workspace& whole, const std::function<bool(Workspace&)>& answer) {
  Context& context = whole.context;
  const auto count = static_cast<unsigned>(whole.parts.size());
  const std::size_t least_room = context.tuning.parallel_threshold / 2;
  NodeStore::Sharing sharing(
      context.store, count * std::clamp(context.store.size() / 16, least_room, 4 * least_room));
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<unsigned> started = 0;
  std::atomic<unsigned> answered = 0;
  const auto take_parts = [&] {
    NodeStore::Lane lane(sharing);
    const bool is_caller = std::this_thread::get_id() == caller;
    Workspace* part = &whole;
    // The caller gets the first part as a rule, so a part's memory stays in one core's cache.
    for (unsigned index = started++; index < count; index = started++) {
      part = whole.parts[index].get();
      part->is_callers = is_caller;
      answer(*part) ? static_cast<void>(++answered) : sharing.abandon();
    }
    // Only the caller may run the progress callback, so it stays to the end.
    while (is_caller && answered < count) {
      part->poll_shared();
      std::this_thread::yield();
    }
  };
  context.pool.run(count, [&](unsigned /*thread*/) {
    try {
      take_parts();
    } catch (const Abandoned&) {
      // The thread that failed reports why.
    } catch (...) {
      sharing.abandon();
      throw;
    }
  });
  for (const auto& part : whole.parts) {
    part->count_steps();
  }
  return answered == count;
}

}  // namespace chaindd::internal
