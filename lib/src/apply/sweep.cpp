#include "apply/sweep.hpp"

namespace chaindd::detail {

Sweep::Sweep(Core& its_core, Cache& its_cache)
    : core(its_core),
      cache(its_cache),
      places(core.budget),
      bottoms(core.budget),
      stages(core.budget),
      cache_keys(core.budget),
      keys(core.budget) {}

void Sweep::start() {
  while (lanes.size() < core.team.size()) {
    lanes.emplace_back(core.budget);
  }
  for (Lane& lane : lanes) {
    lane.queues.clear();
    lane.outbox.clear();
    lane.unread = {};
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
  lanes.clear();
  places.shrink(0);
  bottoms.shrink(0);
  stages.shrink(0);
  cache_keys.shrink(0);
  keys.shrink(0);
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
      lane.unread = lane.queues.take_top_level();
      count += lane.unread.count;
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

unsigned Sweep::enlist(std::size_t items) {
  const unsigned members = core.team.members_for(items);
  for (unsigned member = 0; members > 1 && member < members; ++member) {
    lanes[member].queues.prepare(core.store.level_count());
    lanes[member].outbox.prepare(members);
    lanes[member].outbox.forget_taken();
  }
  busy_lanes = std::max(busy_lanes, members);
  return members;
}

std::size_t Sweep::mail_count(unsigned owner, unsigned members) const {
  std::size_t count = 0;
  for (unsigned sender = 0; sender < members; ++sender) {
    count += lanes[sender].outbox.count_at(owner);
  }
  return count;
}

}  // namespace chaindd::detail
