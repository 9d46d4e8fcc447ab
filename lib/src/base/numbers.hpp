#pragma once

#include <algorithm>
#include <bit>
#include <chaindd/variable.hpp>
#include <concepts>
#include <cstdint>
#include <vector>

// The engine counts several things in 32 bits. Each has a type of its own, so that the compiler
// refuses to take one for another. The public headers use plain numbers, and api/ converts.
namespace chaindd::internal {

/// A position in the variable order, from 0 at the top. The leaves lie below the last variable.
enum class Level : std::uint32_t {};
/// A variable's identity, which reordering does not change.
enum class Variable : std::uint32_t {};
/// A node's position in the store. Children come before their parents.
enum class NodeIndex : std::uint32_t {};
/// The number of a distinct request within one level-by-level operation.
enum class TaskId : std::uint32_t {};

inline constexpr Level root_level{0};
inline constexpr Level past_any_level{max_variables};
inline constexpr NodeIndex leaf_index{0};

template <class T>
concept Numbered = std::same_as<T, Level> || std::same_as<T, Variable> ||
    std::same_as<T, NodeIndex> || std::same_as<T, TaskId>;

template <Numbered T>
constexpr std::uint32_t number(T value) {
  return static_cast<std::uint32_t>(value);
}

template <Numbered T>
constexpr T operator+(T value, std::uint32_t count) {
  return T{number(value) + count};
}

template <Numbered T>
constexpr T operator-(T value, std::uint32_t count) {
  return T{number(value) - count};
}

template <Numbered T>
constexpr std::uint32_t operator-(T end, T first) {
  return number(end) - number(first);
}

template <Numbered T>
constexpr T& operator++(T& value) {
  return value = value + 1;
}

template <Numbered T>
constexpr T& operator--(T& value) {
  return value = value - 1;
}

template <Numbered T>
std::vector<std::uint32_t> numbers_of(const std::vector<T>& values) {
  std::vector<std::uint32_t> numbers(values.size());
  std::ranges::transform(values, numbers.begin(), number<T>);
  return numbers;
}

/// A level and a value of an enumeration in one word of a key. The enumeration ends in `count`.
template <class Tag>
constexpr std::uint32_t tagged(Level level, Tag tag) {
  constexpr auto count = std::bit_ceil(static_cast<std::uint32_t>(Tag::count));
  static_assert(count <= ~0U / (max_variables + 1), "keys with so many tags would collide");
  return number(level) * count + static_cast<std::uint32_t>(tag);
}

/// The bits of any 32-bit value, for hashing and for arithmetic without branches.
template <class T>
constexpr std::uint32_t word_of(T value) {
  return std::bit_cast<std::uint32_t>(value);
}

}  // namespace chaindd::internal
