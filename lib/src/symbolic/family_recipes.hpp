#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "symbolic/families.hpp"

// The recursion of each operation on families or care sets, as data, so that it needs no call
// stack. A recipe gets the members of f and g that have no variable of a block (f0, g0) and those
// that have some (f1, g1). It leaves the same two parts of the result in `lo` and `hi`.
namespace chaindd::internal::recipes {

enum Register : std::uint8_t { f0, f1, g0, g1, zero, a, b, lo, hi, register_count };

struct Line {
  Register result;
  FamilyOperation operation;
  Register left;
  Register right = zero;
};

using enum FamilyOperation;

inline constexpr std::array<Line, 2> to_unite{{{lo, unite, f0, g0}, {hi, unite, f1, g1}}};
inline constexpr std::array<Line, 2> to_intersect{
    {{lo, intersect, f0, g0}, {hi, intersect, f1, g1}}};
inline constexpr std::array<Line, 2> to_subtract{{{lo, subtract, f0, g0}, {hi, subtract, f1, g1}}};

inline constexpr std::array<Line, 5> to_join{{{lo, join, f0, g0},
                                              {a, unite, g0, g1},
                                              {a, join, f1, a},
                                              {b, join, f0, g1},
                                              {hi, unite, a, b}}};

// The last line is for blocks of several levels, where two sets can miss each other.
inline constexpr std::array<Line, 7> to_meet{{{hi, meet, f1, g1},
                                              {a, meet, f0, g1},
                                              {b, meet, f1, g0},
                                              {a, unite, a, b},
                                              {b, meet, f0, g0},
                                              {lo, unite, a, b},
                                              {lo, unite, lo, hi}}};

inline constexpr std::array<Line, 2> to_divide_by_g0{
    {{lo, quotient, f0, g0}, {hi, quotient, f1, g0}}};
inline constexpr std::array<Line, 1> to_divide_by_g1{{{lo, quotient, f1, g1}}};
inline constexpr std::array<Line, 3> to_divide_by_both{
    {{a, quotient, f0, g0}, {b, quotient, f1, g1}, {lo, intersect, a, b}}};

// The one set of g lacks the level's variable, or else holds it.
inline constexpr std::array<Line, 2> to_offset_below{{{lo, offset, f0, g0}, {hi, offset, f1, g0}}};
inline constexpr std::array<Line, 1> to_offset_here{{{lo, offset, f0, g1}}};
inline constexpr std::array<Line, 2> to_change_below{{{lo, change, f0, g0}, {hi, change, f1, g0}}};
inline constexpr std::array<Line, 2> to_change_here{{{lo, change, f1, g1}, {hi, change, f0, g1}}};

// Each half of g filters in turn (Knuth, TAOCP 7.1.4). Their union could be far larger than both.
inline constexpr std::array<Line, 3> to_non_subsets{
    {{a, non_subsets, f0, g0}, {lo, non_subsets, a, g1}, {hi, non_subsets, f1, g1}}};
inline constexpr std::array<Line, 1> to_look_ahead{{{lo, non_subsets, f0, g0}}};
inline constexpr std::array<Line, 3> to_non_supersets{
    {{lo, non_supersets, f0, g0}, {a, non_supersets, f1, g1}, {hi, non_supersets, a, g0}}};

// Where only one side is cared for, it stands for both.
template <FamilyOperation Operation>
struct ToCare {
  static constexpr std::array<Line, 2> for_both{{{lo, Operation, f0, g0}, {hi, Operation, f1, g1}}};
  static constexpr std::array<Line, 2> for_lo{{{lo, Operation, f0, g0}, {hi, unite, lo}}};
  static constexpr std::array<Line, 2> for_hi{{{hi, Operation, f1, g1}, {lo, unite, hi}}};

  static std::span<const Line> given(Edge lo_care, Edge hi_care) {
    return hi_care == false_edge ? for_lo : lo_care == false_edge ? for_hi : for_both;
  }
};
// A variable that f does not depend on must not enter the result.
inline constexpr std::array<Line, 3> to_simplify_below{
    {{a, unite, g0, g1}, {lo, simplify, f0, a}, {hi, unite, lo}}};

inline constexpr std::array<Line, 3> to_minimal{
    {{lo, minimal, f0}, {a, minimal, f1}, {hi, non_supersets, a, lo}}};
inline constexpr std::array<Line, 3> to_maximal{
    {{hi, maximal, f1}, {a, maximal, f0}, {lo, non_subsets, a, hi}}};

using Registers = std::array<Edge, register_count>;

inline std::span<const Line> recipe(FamilyOperation operation, const Registers& values,
                                    bool is_long) {
  switch (operation) {
    case unite:
      return to_unite;
    case intersect:
      return to_intersect;
    case subtract:
      return to_subtract;
    case join:
      return to_join;
    case meet:
      return std::span(to_meet).first(to_meet.size() - (is_long ? 0 : 1));
    case quotient:
      if (values[g1] == false_edge) {
        return to_divide_by_g0;
      }
      return values[g0] == false_edge ? std::span<const Line>(to_divide_by_g1) : to_divide_by_both;
    case non_subsets:
      return to_non_subsets;
    case non_supersets:
      return to_non_supersets;
    case offset:
      return values[g1] == false_edge ? std::span<const Line>(to_offset_below) : to_offset_here;
    case change:
      return values[g1] == false_edge ? to_change_below : to_change_here;
    case constrain:
      return ToCare<constrain>::given(values[g0], values[g1]);
    case simplify:
      return values[f0] == values[f1] ? to_simplify_below
                                      : ToCare<simplify>::given(values[g0], values[g1]);
    case minimal:
      return to_minimal;
    case maximal:
    case count:
      break;
  }
  return to_maximal;
}

/// Whether it matters how many variables of a block are 1. The recipe then holds for a block of
/// several levels only if it gives no `hi`.
constexpr bool counts_variables(FamilyOperation operation) {
  return operation == minimal || operation == maximal;
}

/// Whether levels that are 0 in all operands are 0 in the result.
constexpr bool keeps_zeros(FamilyOperation operation) {
  return operation != constrain && operation != simplify;
}

/// Whether levels that are free in all operands are free in the result.
constexpr bool keeps_free_levels(FamilyOperation operation) {
  return !counts_variables(operation) && operation != quotient;
}

}  // namespace chaindd::internal::recipes
