#include "explorer/paper_apply.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace chaindd::viz {

PaperApply::PaperApply(const Diagram& diagram, bool is_and)
    : is_and_(is_and),
      suppressed_(is_zero_suppressed(diagram.kind())),
      chained_(is_chained(diagram.kind())),
      drawn_(diagram.nodes().size() + 2) {
  const auto leaves = static_cast<Level>(diagram.variable_count());
  nodes_ = {{leaves, leaves, 0, 0}, {leaves, leaves, 1, 1}};
  for (const Node& node : diagram.nodes()) {
    make({node.top, node.bottom, id_of(node.lo), id_of(node.hi)});
  }
  made_at.clear();
  result = apply(id_of(diagram.roots()[0]), id_of(diagram.roots()[1])).id;
}

std::string PaperApply::name(Id id) const {
  if (id < drawn_) {
    return id < 2 ? std::to_string(id) : fmt::format("u{}", id - 1);
  }
  const auto [top, bottom, lo, hi] = nodes_[id];
  return fmt::format("⟨{}:{}, {}, {}⟩", top + 1, bottom + 1, name(lo), name(hi));
}

PaperApply::Id PaperApply::make(Parts parts) {
  const auto [entry, is_new] =
      unique_.try_emplace({parts.top, parts.bottom, parts.lo, parts.hi}, nodes_.size());
  if (is_new) {
    nodes_.push_back(parts);
  }
  made_at.try_emplace(entry->second, events.size());
  return entry->second;
}

/// With zero suppression, the constant 1 is a run of don't-cares down to leaf 1.
bool PaperApply::is_true(Id id, Level from) const {
  const auto [top, bottom, lo, hi] = nodes_[id];
  if (suppressed_ && top != from) {
    return false;
  }
  return id < 2 ? id == 1 : lo == hi && is_true(lo, bottom + 1);
}

std::optional<PaperApply::Id> PaperApply::terminal_case(Id f, Id g) const {
  const Level top = std::min(nodes_[f].top, nodes_[g].top);
  if (f == g || f == 0 || is_true(g, top)) {
    return is_and_ ? f : g;
  }
  if (g == 0 || is_true(f, top)) {
    return is_and_ ? g : f;
  }
  return std::nullopt;
}

/// The last level of a step from `top` that this operand allows.
Level PaperApply::split_bottom(Id id, Level top) const {
  if (nodes_[id].top == top) {
    return nodes_[id].bottom;
  }
  return suppressed_ ? top : nodes_[id].top - 1;
}

std::tuple<PaperApply::Id, PaperApply::Id, std::string> PaperApply::cofactors(Id id, Level bottom) {
  const Parts node = nodes_[id];
  if (bottom < node.top) {
    return {id, suppressed_ ? 0 : id, "starts further down"};
  }
  if (bottom == node.bottom) {
    return {node.lo, node.hi, "ends here"};
  }
  const Id rest = make({bottom + 1, node.bottom, node.lo, node.hi});
  return {rest, suppressed_ ? rest : node.hi, "is cut, which leaves the rest of its chain"};
}

PaperApply::Reasoned PaperApply::combine(Parts step) {
  const auto [top, bottom, lo, hi] = step;
  if (!suppressed_ && lo == hi) {
    return {lo, "They are equal, so the don't-care rule gives"};
  }
  if (suppressed_ && hi == 0 && (top == bottom || lo == 0)) {
    return {lo, "Since hi is 0, the zero-suppression rule gives"};
  }
  if (suppressed_ && hi == 0) {
    return {make({top, bottom - 1, lo, lo}),
            "Since hi is 0, the last level is suppressed, and the don't-cares above it give"};
  }
  const Parts below = nodes_[lo];
  if (chained_ && lo > 1 && below.top == bottom + 1 && hi == (suppressed_ ? lo : below.hi)) {
    return {make({top, below.bottom, below.lo, below.hi}),
            "The chain rule absorbs lo, which starts on the next level, and gives"};
  }
  return {make(step), "No rule applies, so the result is the node"};
}

PaperApply::Reasoned PaperApply::apply(Id f, Id g) {
  if (const std::optional<Id> known = terminal_case(f, g)) {
    return {*known, "a terminal case"};
  }
  if (const auto cached = cache_.find(std::minmax(f, g)); cached != cache_.end()) {
    return {cached->second, "from the cache"};
  }
  const std::size_t step = ++steps;
  const Level top = std::min(nodes_[f].top, nodes_[g].top);
  const Level bottom = std::min(split_bottom(f, top), split_bottom(g, top));
  const auto [f_lo, f_hi, f_case] = cofactors(f, bottom);
  const auto [g_lo, g_hi, g_case] = cofactors(g, bottom);
  const std::string call = name(f) + (is_and_ ? " AND " : " OR ") + name(g);
  const std::string levels =
      top == bottom ? fmt::format("level {}", top + 1)
                    : fmt::format("levels {}:{}, and so crosses {} levels of a chain in one step",
                                  top + 1, bottom + 1, bottom - top + 1);
  events.push_back(
      {step,
       false,
       top,
       bottom,
       {f, g},
       fmt::format("{} splits on {}.\n{} {}: lo = {}, hi = {}.\n{} {}: lo = {}, hi = {}.", call,
                   levels, name(f), f_case, name(f_lo), name(f_hi), name(g), g_case, name(g_lo),
                   name(g_hi))});
  const Reasoned lo = apply(f_lo, g_lo);
  const Reasoned hi = apply(f_hi, g_hi);
  const Reasoned made = combine({top, bottom, lo.id, hi.id});
  events.push_back(
      {step,
       true,
       top,
       bottom,
       {made.id},
       fmt::format("{} has the results lo = {} ({}) and hi = {} ({}).\n{} {}.", call, name(lo.id),
                   lo.reason, name(hi.id), hi.reason, made.reason, name(made.id))});
  cache_[std::minmax(f, g)] = made.id;
  return {made.id, fmt::format("step {}", step)};
}

}  // namespace chaindd::viz
