#pragma once

#include <cstddef>
#include <deque>
#include <unordered_map>
#include <vector>

#include "store/node.hpp"

namespace chaindd::internal {

class Engine;

/// What a Function points at. It stays in place while the nodes move.
struct Root {
  Engine* engine = nullptr;
  Root* next_free = nullptr;
  std::size_t handles = 0;
  Edge edge = false_edge;
  std::uint32_t identity = 0;  // 0 until the function is hashed.
  std::uint32_t slot = 0;      // Its place in the pool.
};

/// The functions that are held from outside, and so survive collection.
class Roots {
 public:
  Root& add(Engine& engine, Edge edge) {
    Root& root = free_ != nullptr
                     ? *free_
                     : pool_.emplace_back(Root{.slot = static_cast<std::uint32_t>(pool_.size())});
    free_ = root.next_free;
    root = {&engine, nullptr, 1, edge, 0, root.slot};
    ++size_;
    return root;
  }

  void remove(Root& root) noexcept {
    --size_;
    root.next_free = free_;
    free_ = &root;
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }
  /// Changes whenever the edges do.
  [[nodiscard]] std::uint32_t epoch() const { return epoch_; }
  [[nodiscard]] std::size_t capacity() const { return pool_.size(); }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Root& root : pool_) {
      if (root.handles != 0) {
        visit(root);
      }
    }
  }

  /// Points every root at `moved(edge)`.
  template <class Moved>
  void move(Moved moved) noexcept {
    pin_identities();
    ++epoch_;
    for (Root& root : pool_) {
      if (root.handles != 0) {
        root.edge = moved(root.edge);
      }
    }
  }

  /// New edges for all roots. While they are computed, handles may be copied and dropped, and ones
  /// of the constant 0 made.
  class Replacement {
   public:
    explicit Replacement(Roots& roots);
    void commit() noexcept;

    std::vector<Edge> edges;  // The present ones, to be replaced.

   private:
    Roots& roots_;
    std::vector<Root*> owners_;  // Of each edge.
  };

  /// A number that all roots of one function share, wherever its nodes move.
  std::uint32_t identity(Root& root);

 private:
  void pin_identities() noexcept;

  std::deque<Root> pool_;
  Root* free_ = nullptr;
  std::size_t size_ = 0;
  std::uint32_t epoch_ = 0;
  // By the bits of an edge. If empty, the roots alone know them.
  std::unordered_map<std::uint32_t, std::uint32_t> identities_;
  std::uint32_t last_identity_ = 0;
};

}  // namespace chaindd::internal
