#pragma once

#include <chaindd/io/package.hpp>
#include <cstddef>
#include <cstdint>

// What the program and a peer's adapter know of each other. An adapter is a shared library with one
// C function, so that it can be written in Rust too; peers/rust/src/plugin.rs repeats these types.
namespace chaindd::peer {

using Handle = io::Package::Handle;
using Call = io::Package::Call;

struct Setup {
  const char* kind;
  const char* form;  ///< For a package with several engines; empty for its choice.
  std::uint64_t memory;
  std::uint64_t table;  ///< Entries to start the node table with; 0 for the adapter's choice.
  std::uint64_t cache;  ///< Likewise for the cache.
  std::uint64_t program_length;
  std::uint32_t variables;
  std::uint32_t threads;
  io::Reorder reorder;
};

enum class Answer : std::uint8_t { done, no_such_call, out_of_memory };

/// An edge of a diagram that is being copied: 0 and 1 for the constants, and else what AddNode has
/// returned, plus 1 if it is complemented.
using EdgeCode = std::uint32_t;
using AddNode = EdgeCode (*)(void* context, std::uint32_t level, EdgeCode lo, EdgeCode hi);

/// A package that has been set up. The functions are those of io::Package.
struct Session {
  void* state;
  const char* settings;  ///< Those that it runs with, in words.
  Answer (*call)(void* state, Call call, const Handle* functions, std::size_t function_count,
                 const std::uint32_t* numbers, std::size_t number_count, Handle* result);
  void (*release)(void* state, Handle function);
  /// Adds each node once, children first, and gives an edge for each function.
  void (*copy)(void* state, const Handle* functions, std::size_t count, AddNode add, void* context,
               EdgeCode* edges);
  /// These two are null in a package that does not reorder.
  void (*sift)(void* state);
  std::uint32_t (*variable_at)(void* state, std::uint32_t level);
};

/// Sets the package up and calls `work`, perhaps on a thread of the package. Call it once in a
/// process, since some packages have global state. Adapters export it as `chaindd_peer_NAME`.
using Entry = void(const Setup* setup, void (*work)(const Session*, void* context), void* context);

}  // namespace chaindd::peer
