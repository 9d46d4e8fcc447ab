#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "packages/plugin.hpp"

namespace chaindd::peer {

using Handles = std::span<const Handle>;
using Numbers = std::span<const std::uint32_t>;

/// What an edge of a package points at.
struct Target {
  Handle node;           ///< Without the complement.
  bool negated = false;  ///< For a leaf, its value.
  bool is_leaf = false;
  std::uint32_t level = 0;
  Handle lo = 0;
  Handle hi = 0;
};

/// Sets of variables and renamings are made once, as a program written for the package would.
template <class Value>
class Prepared {
 public:
  template <class Make>
  const Value& operator()(Numbers numbers, Make make) {
    key_.assign(numbers.begin(), numbers.end());
    const auto found = values_.find(key_);
    return (found != values_.end() ? found : values_.emplace(key_, make()).first)->second;
  }

 private:
  std::vector<std::uint32_t> key_;
  std::map<std::vector<std::uint32_t>, Value> values_;
};

template <class Adapter>
struct Copier {
  EdgeCode copy(Handle edge) {
    const Target target = adapter.target(edge);
    if (!target.is_leaf && !codes.contains(target.node)) {
      const EdgeCode lo = copy(target.lo);
      const EdgeCode code = add(context, target.level, lo, copy(target.hi));
      codes[target.node] = code;
    }
    return (target.is_leaf ? 0 : codes[target.node]) + (target.negated ? 1 : 0);
  }

  const Adapter& adapter;
  AddNode add;
  void* context;
  std::unordered_map<Handle, EdgeCode> codes;
};

/// Serves a class with call(), release(), target(), `settings`, and perhaps sift() and
/// variable_at(). Its call() gives a referenced result or nothing, or throws std::bad_alloc.
template <class Adapter>
void serve(Adapter adapter, void (*work)(const Session*, void*), void* context) {
  Session session{&adapter, adapter.settings.c_str()};
  session.call = [](void* state, Call call, const Handle* functions, std::size_t function_count,
                    const std::uint32_t* numbers, std::size_t number_count, Handle* result) {
    try {
      const std::optional<Handle> handle = static_cast<Adapter*>(state)->call(
          call, {functions, function_count}, {numbers, number_count});
      *result = handle.value_or(0);
      return handle ? Answer::done : Answer::no_such_call;
    } catch (const std::bad_alloc&) {
      return Answer::out_of_memory;
    }
  };
  session.release = [](void* state, Handle f) { static_cast<Adapter*>(state)->release(f); };
  session.copy = [](void* state, const Handle* functions, std::size_t count, AddNode add,
                    void* adding, EdgeCode* edges) {
    Copier<Adapter> copier{*static_cast<Adapter*>(state), add, adding};
    for (std::size_t i = 0; i < count; ++i) {
      edges[i] = copier.copy(functions[i]);
    }
  };
  if constexpr (requires { adapter.sift(); }) {
    session.sift = [](void* state) { static_cast<Adapter*>(state)->sift(); };
    session.variable_at = [](void* state, std::uint32_t level) {
      return static_cast<Adapter*>(state)->variable_at(level);
    };
  }
  work(&session, context);
}

}  // namespace chaindd::peer
