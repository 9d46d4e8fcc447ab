#pragma once

#include <cstddef>
#include <deque>
#include <unordered_map>

#include "store/cell.hpp"

namespace chaindd::detail {

class Engine;

/// What a Function points at. It stays in place while the nodes move.
struct Root {
  Engine* engine = nullptr;
  Root* next_free = nullptr;
  std::size_t handles = 0;
  Ref ref = ref_false;
  std::uint32_t identity = 0;  // 0 until the function is hashed.
};

/// The functions that are held from outside, and so survive collection.
class Roots {
 public:
  Root& add(Engine& engine, Ref ref) {
    Root& root = free_ != nullptr ? *free_ : pool_.emplace_back();
    free_ = root.next_free;
    root = {&engine, nullptr, 1, ref, 0};
    return root;
  }

  void remove(Root& root) noexcept {
    root.next_free = free_;
    free_ = &root;
  }

  [[nodiscard]] std::size_t capacity() const { return pool_.size(); }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Root& root : pool_) {
      if (root.handles != 0) {
        visit(root.ref);
      }
    }
  }

  /// Points every root at `moved(ref)`, in the order of for_each().
  template <class Moved>
  void move(Moved moved) noexcept {
    pin_identities();
    for (Root& root : pool_) {
      if (root.handles != 0) {
        root.ref = moved(root.ref);
      }
    }
  }

  /// A number that all roots of one function share, wherever its nodes move.
  std::uint32_t identity(Root& root);

 private:
  void pin_identities() noexcept;

  std::deque<Root> pool_;
  Root* free_ = nullptr;
  std::unordered_map<Ref, std::uint32_t> identities_;  // If empty, the roots alone know them.
  std::uint32_t last_identity_ = 0;
};

}  // namespace chaindd::detail
