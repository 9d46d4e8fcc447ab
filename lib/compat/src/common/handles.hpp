#pragma once

#include <chaindd/chaindd.hpp>
#include <chaindd/detail/handles.hpp>
#include <chaindd/io/recorder.hpp>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace chaindd::compat {

class Handles;
struct Entry;

/// An entry's function, or with Nodes::complemented perhaps its negation.
struct Handle {
  Entry* entry = nullptr;
  bool is_negated = false;

  Handle operator!() const { return {entry, !is_negated}; }
};

/// Stands for one node of the imitated package. Its address and its number never change.
struct Entry {
  Handles* owner = nullptr;
  std::uint32_t number = 0;
  Function function;  ///< Empty while the entry is vacant.
  std::uint32_t references = 0;
  std::uint32_t last_call = 0;
  bool is_permanent = false;
  bool was_released = false;  ///< The program has said that it is done with it.
  bool is_marked = false;

  // These are worked out when they are first needed.
  Variable variable = 0;
  Handle lo;
  Handle hi;
  std::unique_ptr<VariableSet> as_set;
  bool is_set = false;  ///< It is just the conjunction of `as_set`.
};

/// The nodes that the imitated package has.
enum class Nodes : std::uint8_t {
  plain,
  /// Of a function and its negation, the entry holds the one that is 0 where all variables are 1.
  /// AND, OR, XOR and difference keep that property, so they need no NOT in any kind.
  complemented,
  zero_suppressed
};

/// Which entries without references outlive a sweep, besides those of the present call.
struct Mercy {
  std::uint32_t recent_calls = 0;
  bool for_unreleased = false;
};

/// One entry per function that a program has seen. As in the imitated packages, an entry without
/// references lasts until a later sweep, and a child for as long as its parent.
class Handles {
 public:
  /// Entry 0 is the constant 0. Without complements, entry 1 is the other leaf.
  Handles(const Manager& its_manager, Nodes its_nodes);
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;
  virtual ~Handles() = default;

  /// Null if no function has this number.
  [[nodiscard]] Entry* find(std::size_t number) const {
    return number < entries_.size() && entries_[number]->function.has_value()
               ? entries_[number].get()
               : nullptr;
  }
  [[nodiscard]] std::vector<Entry*> referenced() const;

  /// The entry then lasts for the present call.
  Entry& use(Entry& entry) const {
    entry.last_call = calls_;
    return entry;
  }

  /// For a function that an entry may hold as it is.
  Entry& intern(Function&& f);
  Handle handle_of(Function&& f);

  void reference(Entry& entry) const {
    if (entry.references++ == 0 && recorder_) [[unlikely]] {
      recorder_->set_in_use(entry.function, true);
    }
  }
  /// The entry must have a reference.
  void release(Entry& entry) const {
    if (--entry.references == 0) {
      use(entry).was_released = true;
      if (recorder_) [[unlikely]] {
        recorder_->set_in_use(entry.function, false);
      }
    }
  }

  [[nodiscard]] bool is_leaf(const Entry& entry) const {
    return entry.number < (nodes == Nodes::complemented ? 1U : 2U);
  }
  /// The entry, which is no leaf, with its variable and its children.
  Entry& node(Entry& entry) { return entry.lo.entry != nullptr ? entry : expand(entry); }
  /// The number of variables for a leaf.
  Level level_of(Entry& entry);
  /// Where `f` leads if the variable at this level, which is not below its top, has this value.
  Handle child(Handle f, Level level, bool value);
  /// Each node below the roots once, children first.
  std::vector<Entry*> nodes_below(std::vector<Entry*> roots, bool hi_first = false);

  Manager manager;
  const Nodes nodes;

 protected:
  /// That of a sweep which the program has not asked for.
  [[nodiscard]] virtual Mercy usual_mercy() const = 0;
  void sweep(Mercy mercy);
  /// For after a change of the order.
  void forget_children();

  std::uint32_t calls_ = 0;
  std::shared_ptr<io::Recorder> recorder_;

 private:
  /// Of the hash table that finds an entry by the address of its function.
  struct Slot {
    static constexpr std::uint32_t empty = UINT32_MAX;

    std::uint32_t edge = 0;
    std::uint32_t number = empty;
  };

  static constexpr std::size_t least_entries = 1024;

  Entry& expand(Entry& entry);
  Slot& slot_for(std::uint32_t edge);
  void make_room();
  void rebuild_index(std::uint32_t epoch);

  std::vector<std::unique_ptr<Entry>> entries_;
  std::vector<Entry*> vacant_;  // The lowest number last, so that newer functions get higher ones.
  std::size_t sweep_at_ = least_entries;
  std::vector<Slot> index_;
  std::optional<std::uint32_t> index_epoch_;
};

}  // namespace chaindd::compat
