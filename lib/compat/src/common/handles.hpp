#pragma once

#include <chaindd/chaindd.hpp>
#include <chaindd/detail/handles.hpp>
#include <chaindd/io/recorder.hpp>
#include <cstdint>
#include <deque>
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
  std::uint32_t last_use = 0;  ///< A count of calls, or while it is vacant, of new entries.
  bool is_permanent = false;
  bool was_released = false;  ///< The program has said that it is done with it.
  bool is_waiting = false;    ///< Its function is out of the manager for a sifting.

  // These are worked out when they are first needed.
  Variable variable = 0;
  std::uint32_t size = 0;  ///< Of its diagram.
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

/// The kind whose nodes are those.
constexpr Kind kind_with(Nodes nodes) {
  return nodes == Nodes::plain          ? Kind::bdd
         : nodes == Nodes::complemented ? Kind::bdd_ce
                                        : Kind::zdd;
}

/// One entry per function that a program has seen. lifetime.cpp says how long each lasts.
class Handles {
 public:
  /// Entry 0 is the constant 0. Without complements, entry 1 is the other leaf.
  Handles(const Manager& its_manager, Nodes its_nodes);
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;

  /// Null if no function has this number.
  [[nodiscard]] Entry* find(std::size_t number) const {
    return number < entries_.size() && entries_[number]->function.has_value()
               ? entries_[number].get()
               : nullptr;
  }
  [[nodiscard]] std::vector<Entry*> referenced() const;
  /// All entries have lower numbers.
  [[nodiscard]] std::size_t entry_count() const { return entries_.size(); }

  /// The entry then lasts for the present call.
  Entry& use(Entry& entry) const {
    entry.last_use = calls_;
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
  ~Handles() = default;

  /// The entries that nothing holds, not even the present call, with the last used first.
  [[nodiscard]] std::vector<Entry*> loose_entries() const;
  /// Gives a function to an entry that has just lost its own, unless another entry has it by now.
  void restore(Entry& entry, Function&& f);
  /// Makes the entries that have lost their functions vacant.
  void sweep();
  /// For after a change of the order.
  void forget_shapes();

  std::uint32_t calls_ = 0;
  std::shared_ptr<io::Recorder> recorder_;

 private:
  /// Of the hash table that finds an entry by the address of its function.
  struct Slot {
    static constexpr std::uint32_t empty = UINT32_MAX;

    std::uint32_t edge = 0;
    std::uint32_t number = empty;
  };

  /// A dead handle is an error, and not another function, until so many new ones have been made.
  static constexpr std::uint32_t quarantine = 1U << 18U;

  Entry& expand(Entry& entry);
  Slot& slot_for(std::uint32_t edge);
  Slot& slot_for(const Function& f);
  Entry& occupy();
  void rebuild_index();

  std::vector<std::unique_ptr<Entry>> entries_;
  std::vector<Entry*> occupied_;
  std::deque<Entry*> vacant_;  // The longest vacant first.
  std::uint32_t new_entries_ = 0;
  std::vector<Slot> index_;
  std::optional<std::uint32_t> index_epoch_;
};

}  // namespace chaindd::compat
