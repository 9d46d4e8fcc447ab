#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <shared_mutex>

#include "store/node_store.hpp"

// Several threads add nodes at once. Each takes a stretch of indices for itself, and enters its
// nodes into the one unique table by compare-and-swap. A node's bucket follows from its younger
// child, which is mostly the same thread's, so few cache lines change hands.
namespace chaindd::internal {

/// Unwinds a thread because another one has failed.
struct Abandoned {};

/// While it lives, the store is used only by threads that have a Lane.
class NodeStore::Sharing {
 public:
  /// The store grows by at least `room` nodes at a time.
  Sharing(NodeStore& store, std::size_t room);
  Sharing(const Sharing&) = delete;
  Sharing& operator=(const Sharing&) = delete;
  ~Sharing() { end(); }

  /// Every lane throws Abandoned at its next rest.
  void abandon() { is_abandoned_ = true; }

 private:
  friend Lane;

  void begin();
  void end() noexcept;

  NodeStore& store_;
  std::size_t room_;
  std::shared_mutex gate_;  // Each lane holds it, shared, except while it rests.
  std::atomic<unsigned> waiting_for_gate_ = 0;
  std::atomic<bool> is_abandoned_ = false;
  alignas(128) std::atomic<std::uint32_t> reserved_end_ = 0;
  std::atomic<std::size_t> far_entries_ = 0;
};

/// One thread's share of the store. Nodes move only during the calls below.
class NodeStore::Lane {
 public:
  explicit Lane(Sharing& sharing);
  Lane(const Lane&) = delete;
  Lane& operator=(const Lane&) = delete;
  ~Lane();

  static Lane& of_this_thread();

  /// Lets another thread do what it must do alone.
  void rest();
  /// Runs `work` on an ordinary store while all other threads rest.
  void alone(const std::function<void()>& work);
  /// `expected` is how many nodes this thread may look up next.
  void insert(Batch& batch, std::size_t expected);

 private:
  void enter();
  void reserve(std::uint32_t count);
  void close_reservation();

  Sharing& sharing_;
  Lane* outer_;  // A progress callback may use another manager.
  std::shared_lock<std::shared_mutex> pass_;
  NodeIndex next_{};
  NodeIndex end_{};
};

}  // namespace chaindd::internal
