#include "common/handles.hpp"

#include <algorithm>
#include <bit>
#include <chaindd/detail/mix.hpp>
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
  for (const auto& entry : entries_) {
    if (entry->references != 0) {
      all.push_back(entry.get());
    }
  }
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

Entry& Handles::intern(Function&& f) {
  if (vacant_.empty()) [[unlikely]] {
    make_room();
  }
  const detail::Address address = detail::address_of(f);
  if (index_epoch_ != address.epoch) [[unlikely]] {
    rebuild_index(address.epoch);
  }
  Slot& slot = slot_for(address.edge);
  if (slot.number == Slot::empty) {
    slot = {address.edge, vacant_.back()->number};
    vacant_.back()->function = std::move(f);
    vacant_.pop_back();
  }
  Entry& entry = use(*entries_[slot.number]);
  entry.was_released = false;
  return entry;
}

Handle Handles::handle_of(Function&& f) {
  if (nodes == Nodes::complemented && detail::holds_at_all_ones(f)) {
    return {&intern(~f), true};
  }
  return {&intern(std::move(f))};
}

void Handles::make_room() {
  if (entries_.size() >= sweep_at_) {
    sweep(usual_mercy());
  }
  if (vacant_.empty()) {
    const auto number = static_cast<std::uint32_t>(entries_.size());
    vacant_.push_back(entries_.emplace_back(std::make_unique<Entry>(Entry{this, number})).get());
    if (index_.size() < 2 * entries_.size()) {
      index_epoch_.reset();
    }
  }
}

void Handles::rebuild_index(std::uint32_t epoch) {
  index_.assign(std::bit_ceil(4 * entries_.size()), Slot());
  for (const auto& entry : entries_) {
    if (entry->function.has_value()) {
      const std::uint32_t edge = detail::address_of(entry->function).edge;
      slot_for(edge) = {edge, entry->number};
    }
  }
  index_epoch_ = epoch;
}

void Handles::sweep(Mercy mercy) {
  std::vector<Entry*> open;
  for (const auto& entry : entries_) {
    entry->is_marked =
        entry->function.has_value() && (entry->references != 0 || entry->is_permanent ||
                                        calls_ - entry->last_call <= mercy.recent_calls ||
                                        (mercy.for_unreleased && !entry->was_released));
    if (entry->is_marked && entry->lo.entry != nullptr) {
      open.push_back(entry.get());
    }
  }
  while (!open.empty()) {
    const Entry& parent = *open.back();
    open.pop_back();
    for (Entry* const below : {parent.lo.entry, parent.hi.entry}) {
      if (below != nullptr && !std::exchange(below->is_marked, true)) {
        open.push_back(below);
      }
    }
  }
  vacant_.reserve(entries_.size());
  vacant_.clear();
  for (std::size_t number = entries_.size(); number-- > 0;) {
    if (Entry& entry = *entries_[number]; !entry.is_marked) {
      entry = {this, entry.number};
      vacant_.push_back(&entry);
    }
  }
  sweep_at_ = 2 * (entries_.size() - vacant_.size()) + least_entries;
  index_epoch_.reset();
}

void Handles::forget_children() {
  for (const auto& entry : entries_) {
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
