/// \file
/// Your own queries, written once for every kind.
#pragma once

#include <chaindd/detail/evaluator.hpp>
#include <chaindd/diagram.hpp>
#include <chaindd/function.hpp>
#include <chaindd/level_run.hpp>
#include <concepts>
#include <utility>

namespace chaindd {

/// The visitor of a fold. It gives a value to sets of assignments to the levels from some level
/// down.
///   leaf(true)          the one assignment to no levels
///   leaf(false)         no assignment; asked only of the constant 0
///   prefix(run, below)  each assignment that the run allows, followed by each of `below`
///   merge(lo, hi)       the union of two disjoint sets over the same levels
template <class F>
concept Folder = requires(F& visitor, LevelRun run) {
  { visitor.leaf(true) } -> std::copyable;
  { visitor.prefix(run, visitor.leaf(true)) } -> std::convertible_to<decltype(visitor.leaf(true))>;
  visitor.merge(visitor.leaf(true), visitor.leaf(true));
};

/// The value of all solutions of `f`, bottom-up, with a few calls per node however many levels it
/// spans or skips. A value is moved into its last use. Manager::variable_at() turns levels into
/// variables.
///
/// The visitor may use the manager freely, except that the order stays still: automatic reordering
/// waits until the fold is over, and Manager::sift() or Manager::set_order() is a UsageError.
template <Folder F>
auto fold(const Function& f, F visitor) {
  const detail::OrderLock lock(f.manager());
  const Diagram diagram = detail::diagram_as_stored(f);
  detail::Evaluator<F> values(diagram, visitor, detail::Keep::until_last_use, lock.manager());
  return values.at(detail::root_of(diagram));
}

}  // namespace chaindd
