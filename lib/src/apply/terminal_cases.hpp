#pragma once

#include <cassert>

#include "rules/step.hpp"

// Apply, 2 of 5. Operators differ only in their terminal cases, so that is all an operator is:
//   terminal_case(operands, from)  the result if the edges alone tell it, or else `pending`. It may
//                                  normalise the operands, so that equal problems look equal.
//   copy(edge)                     operands whose result is `edge`
//   absorbing                      a bit for each operand that makes the result 0 by being 0
//   decisive                       a bit for each operand that gives the result by being 1
//   given_true(operands, i)        that result, for zero-suppressed kinds, where 1 is not a leaf
namespace chaindd::internal {

/// A result, or the promise of one: an edge, or a task that will give it, perhaps complemented.
class Outcome {
 public:
  Outcome() = default;
  constexpr Outcome(Edge edge) : bits_(word_of(edge)) {}
  static constexpr Outcome of_task(TaskId task) { return Outcome(unknown + 2 * number(task)); }

  [[nodiscard]] constexpr bool is_known() const { return bits_ < unknown; }
  friend constexpr bool both_known(Outcome a, Outcome b) { return (a.bits_ | b.bits_) < unknown; }
  friend constexpr bool both_pending(Outcome a, Outcome b) {
    return (a.bits_ & b.bits_) >= unknown;
  }

  [[nodiscard]] constexpr Edge edge() const {
    assert(is_known());
    return std::bit_cast<Edge>(bits_);
  }
  [[nodiscard]] constexpr bool points_at(NodeIndex node) const {
    return bits_ >> 1U == number(node);
  }
  [[nodiscard]] constexpr TaskId task() const { return TaskId{(bits_ & ~unknown) >> 1U}; }

  [[nodiscard]] constexpr bool is_complemented() const { return (bits_ & 1U) != 0; }
  [[nodiscard]] constexpr Outcome complemented_if(bool condition) const {
    return Outcome(bits_ ^ static_cast<std::uint32_t>(condition));
  }

  /// What this stands for, once its task has a result. A known outcome takes its own edge.
  [[nodiscard]] constexpr Edge given(Edge result) const {
    return std::bit_cast<Edge>(word_of(result) ^ (bits_ & bits_ >> 31U));
  }

  [[nodiscard]] std::uint32_t if_known(std::uint32_t a, std::uint32_t b) const {
    return if_less(bits_, unknown, a, b);
  }

  friend constexpr bool operator==(Outcome, Outcome) = default;

 private:
  static constexpr std::uint32_t unknown = 1U << 31U;

  explicit constexpr Outcome(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_;
};

/// Not known yet, and not yet given to any task.
inline constexpr Outcome pending = Outcome::of_task(TaskId{0});

/// One terminal case: if `f` is `g`, the result is known.
[[gnu::always_inline]] inline Outcome when(Edge f, Edge g, Edge result, Outcome otherwise) {
  return if_equal<Outcome>(f, g, result, otherwise);
}

/// The same if `f` is the constant 1, which in zero-suppressed kinds no edge always is.
template <class Rules>
[[gnu::always_inline]] inline Outcome when_true(Edge f, Edge result, Outcome otherwise) {
  return Rules::zero_suppressed ? otherwise : when(f, true_edge, result, otherwise);
}

/// The same if `f` is the negation of `g`, which only complement edges show.
template <class Rules>
[[gnu::always_inline]] inline Outcome when_opposite(Edge f, Edge g, Edge result,
                                                    Outcome otherwise) {
  return Rules::complement_edges ? when(f, ~g, result, otherwise) : otherwise;
}

/// A *segment* is a range of levels that an operator treats alike: all are quantified, or none, or
/// all move by the same distance. A step ends where its segment does.
struct SegmentEnd {
  Level last = past_any_level;
  bool quantified = false;
};

/// Tells the operators apart in the cache. `ite` has two, since a ZDD manager also runs it on
/// CZDDs.
enum class CacheTag : std::uint8_t {
  relabel,
  conjunction,
  disjunction,
  exclusive_or,
  difference,
  ite,
  and_quantify,
  chained_ite,
  count
};

template <std::size_t Arity, CacheTag Tag>
struct PlainOperator {
  static constexpr std::size_t arity = Arity;
  static constexpr CacheTag tag = Tag;
  static constexpr bool quantifies = false;
  static constexpr bool relabels = false;
  static constexpr SegmentEnd segment(Level /*level*/) { return {}; }
  static constexpr std::uint32_t variant() { return 0; }
};

inline void sort_pair(Operands<2>& x) {
  auto [f, g] = x;
  x = {if_less(f, g, f, g), if_less(f, g, g, f)};
}

template <class Rules>
constexpr bool always_true(Outcome outcome) {
  return !Rules::zero_suppressed && outcome == true_edge;
}

template <class Rules>
constexpr bool opposite(Edge f, Edge g) {
  return Rules::complement_edges && f == ~g;
}

template <class Rules>
struct And : PlainOperator<2, CacheTag::conjunction> {
  static constexpr unsigned absorbing = 0b11;
  static constexpr unsigned decisive = 0b11;

  static Outcome terminal_case(Operands<2>& x, Level /*from*/) {
    sort_pair(x);
    auto [f, g] = x;
    Outcome outcome = when(f, g, g, pending);
    outcome = when_true<Rules>(f, g, outcome);
    outcome = when_opposite<Rules>(f, g, false_edge, outcome);
    return when(f, false_edge, f, outcome);
  }
  static Operands<2> copy(Edge edge) { return {edge, edge}; }
  static Edge given_true(const Operands<2>& x, std::size_t i) { return x[1 - i]; }
};

template <class Rules>
struct Or : PlainOperator<2, CacheTag::disjunction> {
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0b11;

  static Outcome terminal_case(Operands<2>& x, Level /*from*/) {
    sort_pair(x);
    auto [f, g] = x;
    Outcome outcome = when(f, g, g, pending);
    outcome = when(f, false_edge, g, outcome);
    outcome = when_opposite<Rules>(f, g, true_edge, outcome);
    return when_true<Rules>(f, f, outcome);
  }
  static Operands<2> copy(Edge edge) { return {false_edge, edge}; }
  static Edge given_true(const Operands<2>& x, std::size_t i) { return x[i]; }
};

template <class Rules>
struct Xor : PlainOperator<2, CacheTag::exclusive_or> {
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0;

  static Outcome terminal_case(Operands<2>& x, Level /*from*/) {
    bool complement = false;
    if constexpr (Rules::complement_edges) {
      complement = x[0].is_complemented() != x[1].is_complemented();
      x = {x[0].regular(), x[1].regular()};
    }
    sort_pair(x);
    auto [f, g] = x;
    return when(f, g, false_edge, when(f, false_edge, g, pending)).complemented_if(complement);
  }
  static Operands<2> copy(Edge edge) { return {false_edge, edge}; }
};

/// `f & ~g`, for kinds without complement edges.
template <class Rules>
struct Diff : PlainOperator<2, CacheTag::difference> {
  static constexpr unsigned absorbing = 0b01;
  static constexpr unsigned decisive = 0b10;

  static Outcome terminal_case(Operands<2>& x, Level /*from*/) {
    auto [f, g] = x;
    Outcome outcome = when(g, false_edge, f, pending);
    outcome = when(f, false_edge, f, outcome);
    outcome = when(f, g, false_edge, outcome);
    return when_true<Rules>(g, false_edge, outcome);
  }
  static Operands<2> copy(Edge edge) { return {edge, false_edge}; }
  static Edge given_true(const Operands<2>& /*x*/, std::size_t /*i*/) { return false_edge; }
};

template <class Rules>
struct Ite : PlainOperator<3, Rules::chained ? CacheTag::chained_ite : CacheTag::ite> {
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0b001;

  static Outcome terminal_case(Operands<3>& x, Level /*from*/) {
    auto [f, g, h] = x;
    if (Rules::complement_edges && f.is_complemented()) {
      f = ~f;
      std::swap(g, h);
    }
    if (f == false_edge || g == h) {
      return h;
    }
    if (always_true<Rules>(f)) {
      return g;
    }
    h = choose(f == h, false_edge, choose(opposite<Rules>(f, h), true_edge, h));
    if constexpr (!Rules::zero_suppressed) {
      g = choose(f == g, true_edge, choose(opposite<Rules>(f, g), false_edge, g));
    }
    const bool complement = Rules::complement_edges && h.is_complemented();
    g = g.complemented_if(complement);
    h = h.complemented_if(complement);
    x = {f, g, h};
    const bool is_f = (h == false_edge) & (always_true<Rules>(g) | (f == g));
    return when(g, h, g, choose<Outcome>(is_f, f, pending)).complemented_if(complement);
  }
  static Operands<3> copy(Edge edge) { return {false_edge, false_edge, edge}; }
  static Edge given_true(const Operands<3>& x, std::size_t /*i*/) { return x[1]; }
};

}  // namespace chaindd::internal
