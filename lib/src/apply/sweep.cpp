#include "apply/sweep.hpp"

namespace chaindd::detail {

Sweep::Sweep(Core& its_core, Cache& its_cache)
    : core(its_core),
      cache(its_cache),
      places(core.budget),
      bottoms(core.budget),
      stages(core.budget),
      cache_keys(core.budget),
      keys(core.budget),
      slots(core.budget) {}

void Sweep::start() {
  while (lanes.size() < core.team.size()) {
    lanes.emplace_back(core.budget);
  }
  for (Lane& lane : lanes) {
    lane.queues.clear();
    lane.unread = nullptr;
    lane.block = {};
    lane.steps = 0;
  }
  lanes[0].queues.prepare(core.store.level_count());
  busy_lanes = 1;
  stages.clear();
  cache_keys.clear();
  cache.adapt();
  places.assign(2, ref_false);
}

void Sweep::release() noexcept {
  for (Lane& lane : lanes) {
    lane.queues.release();
  }
  places.shrink(0);
  bottoms.shrink(0);
  stages.shrink(0);
  cache_keys.shrink(0);
  keys.shrink(0);
  slots.shrink(0);
}

Level Sweep::top_level() const {
  Level level = Queues::no_level;
  for (unsigned member = 0; member < busy_lanes; ++member) {
    level = std::min(level, lanes[member].queues.top_level());
  }
  return level;
}

std::size_t Sweep::open_level(Level level) {
  std::size_t count = 0;
  for (unsigned member = 0; member < busy_lanes; ++member) {
    if (Lane& lane = lanes[member]; lane.queues.top_level() == level) {
      const Queues::List list = lane.queues.take_top_level();
      lane.unread = list.first;
      count += list.count;
    }
  }
  return count;
}

void Sweep::remember(Stage stage) {
  for (std::size_t task = stage.end_task; task-- > stage.first_task;) {
    const Cache::Key key = cache_keys.pop_back();
    cache.place_of(key) = {key, places[2 * task]};
  }
}

// A thread starts with what it wrote itself, which is likely in its own cache.
Queues::Chunk* Sweep::next_chunk(unsigned member, bool shared) {
  for (unsigned tried = 0; tried < busy_lanes; ++tried) {
    Lane& lane = lanes[member];
    std::unique_lock lock(lane.unread_mutex, std::defer_lock);
    if (shared) {
      lock.lock();
    }
    if (lane.unread != nullptr) {
      return std::exchange(lane.unread, lane.unread->next);
    }
    member = member + 1 == busy_lanes ? 0 : member + 1;
  }
  return nullptr;
}

}  // namespace chaindd::detail
