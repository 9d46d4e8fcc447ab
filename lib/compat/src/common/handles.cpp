#include "common/handles.hpp"

#include <algorithm>
#include <bit>
#include <chaindd/detail/mix.hpp>
#include <functional>
#include <unordered_set>

namespace chaindd::compat {

Handles::Handles(const Manager& its_manager, Nodes its_nodes)
    : manager(its_manager), nodes(its_nodes) {
  intern(manager.zero()).is_permanent = true;
  if (nodes != Nodes::complemented) {
    intern(manager.one()).is_permanent = true;
  }
}

std::vector<Entry*> Handles::referenced() const {
  std::vector<Entry*> all;
  std::ranges::copy_if(occupied_, std::back_inserter(all), &Entry::references);
  return all;
}

Handles::Slot& Handles::slot_for(std::uint32_t edge) {
  const std::size_t mask = index_.size() - 1;
  std::size_t position = chaindd::detail::mix(0, edge) & mask;
  while (index_[position].edge != edge && index_[position].number != Slot::empty) {
    position = (position + 1) & mask;
  }
  return index_[position];
}

Handles::Slot& Handles::slot_for(const Function& f) {
  const detail::Address address = detail::address_of(f);
  if (index_epoch_ != address.epoch || index_.size() <= 2 * occupied_.size()) [[unlikely]] {
    rebuild_index();
    index_epoch_ = address.epoch;
  }
  Slot& slot = slot_for(address.edge);
  slot.edge = address.edge;
  return slot;
}

Entry& Handles::intern(Function&& f) {
  Slot& slot = slot_for(f);
  if (slot.number == Slot::empty) {
    Entry& added = occupy();
    added.function = std::move(f);
    slot.number = added.number;
  }
  Entry& entry = use(*entries_[slot.number]);
  entry.was_released = false;
  return entry;
}

void Handles::restore(Entry& entry, Function&& f) {
  if (Slot& slot = slot_for(f); slot.number == Slot::empty) {
    entry.function = std::move(f);
    slot.number = entry.number;
    if (recorder_) {
      recorder_->set_in_use(entry.function, false);
    }
  }
}

Handle Handles::handle_of(Function&& f) {
  if (nodes == Nodes::complemented && detail::holds_at_all_ones(f)) {
    return {&intern(~f), true};
  }
  return {&intern(std::move(f))};
}

Entry& Handles::occupy() {
  if (vacant_.empty() || new_entries_ - vacant_.front()->last_use < quarantine) {
    const auto number = static_cast<std::uint32_t>(entries_.size());
    vacant_.push_front(entries_.emplace_back(std::make_unique<Entry>(Entry{this, number})).get());
  }
  occupied_.push_back(vacant_.front());
  vacant_.pop_front();
  ++new_entries_;
  return *occupied_.back();
}

void Handles::rebuild_index() {
  index_.assign(std::bit_ceil(3 * occupied_.size() + 1), Slot());
  for (const Entry* const entry : occupied_) {
    if (entry->function.has_value()) {
      const std::uint32_t edge = detail::address_of(entry->function).edge;
      slot_for(edge) = {edge, entry->number};
    }
  }
}

std::vector<Entry*> Handles::loose_entries() const {
  std::vector<std::pair<std::uint32_t, Entry*>> by_age;
  for (Entry* const entry : occupied_) {
    if (entry->references == 0 && !entry->is_permanent && entry->last_use != calls_ &&
        entry->function.has_value()) {
      by_age.emplace_back(calls_ - entry->last_use, entry);
    }
  }
  std::ranges::stable_sort(by_age, {}, [](const auto& aged) { return aged.first; });
  std::vector<Entry*> loose(by_age.size());
  std::ranges::transform(by_age, loose.begin(), [](const auto& aged) { return aged.second; });
  return loose;
}

void Handles::sweep() {
  const auto is_dead = [](const Entry* entry) {
    return !entry->function.has_value() && !entry->is_waiting;
  };
  const auto dead = std::stable_partition(occupied_.begin(), occupied_.end(), std::not_fn(is_dead));
  vacant_.insert(vacant_.end(), dead, occupied_.end());
  for (Entry* const entry : std::span(dead, occupied_.end())) {
    *entry = {.owner = this, .number = entry->number, .last_use = new_entries_};
  }
  occupied_.erase(dead, occupied_.end());
  for (Entry* const entry : occupied_) {
    if (entry->lo.entry != nullptr && (is_dead(entry->lo.entry) || is_dead(entry->hi.entry))) {
      entry->lo = entry->hi = {};
    }
  }
  index_epoch_.reset();
}

void Handles::forget_shapes() {
  for (Entry* const entry : occupied_) {
    entry->size = 0;
    entry->lo = entry->hi = {};
  }
}

Entry& Handles::expand(Entry& entry) {
  const detail::OrderLock lock(manager);
  const Function& f = use(entry).function;
  Branch top;
  if (nodes == Nodes::zero_suppressed) {
    top.variable = detail::top_of_family(f);
    top.lo = offset(f, top.variable);
    top.hi = onset(f, top.variable);
  } else {
    top = branch(f).value_or(top);
  }
  const Handle lo = handle_of(std::move(top.lo));
  entry.hi = {&intern(std::move(top.hi))};
  entry.lo = lo;
  entry.variable = top.variable;
  if (recorder_) {
    for (const Entry* const below : {entry.lo.entry, entry.hi.entry}) {
      recorder_->set_in_use(below->function, below->references != 0);
    }
  }
  return entry;
}

Level Handles::level_of(Entry& entry) {
  return is_leaf(entry) ? static_cast<Level>(manager.variable_count())
                        : manager.level_of(node(entry).variable);
}

Handle Handles::child(Handle f, Level level, bool value) {
  if (level_of(*f.entry) != level) {
    return f;
  }
  const Handle below = value ? f.entry->hi : f.entry->lo;
  return f.is_negated ? !below : below;
}

std::vector<Entry*> Handles::nodes_below(std::vector<Entry*> roots, bool hi_first) {
  std::vector<Entry*> listed;
  std::unordered_set<const Entry*> seen;
  const auto is_new = [&](const Entry* entry) { return !is_leaf(*entry) && !seen.contains(entry); };
  for (std::vector<Entry*> open = std::move(roots); !open.empty();) {
    Entry* const entry = open.back();
    if (is_new(entry)) {
      node(*entry);
      Entry* const first = (hi_first ? entry->hi : entry->lo).entry;
      Entry* const second = (hi_first ? entry->lo : entry->hi).entry;
      if (is_new(first) || is_new(second)) {
        open.push_back(is_new(first) ? first : second);
        continue;
      }
      seen.insert(listed.emplace_back(entry));
    }
    open.pop_back();
  }
  return listed;
}

}  // namespace chaindd::compat
