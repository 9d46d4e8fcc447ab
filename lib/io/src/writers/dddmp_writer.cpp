#include <algorithm>
#include <cstdint>
#include <functional>
#include <ostream>

#include "text/lines.hpp"
#include "writers/writers.hpp"
#include "writers/written_names.hpp"

namespace chaindd::io {
namespace {

template <class Item, class Show>
void write_field(std::ostream& out, const char* keyword, const std::vector<Item>& items,
                 Show show) {
  out << keyword;
  for (const Item& item : items) {
    out << ' ' << show(item);
  }
  out << '\n';
}

/// DDDMP numbers the leaf 1 and never complements a then-edge. So a node whose then-edge would be
/// complemented is written as its negation, and edges to it change their sign.
class DddmpNumbers {
 public:
  explicit DddmpNumbers(const Diagram& diagram) {
    for (const Node& node : diagram.nodes()) {
      flipped_.push_back(of(node.hi) < 0);
    }
  }

  [[nodiscard]] std::int64_t of(Edge edge) const {
    const std::int64_t number = edge.is_leaf() ? 1 : static_cast<std::int64_t>(edge.index()) + 2;
    const bool flipped = !edge.is_leaf() && flipped_[edge.index()];
    return flipped == edge.is_complemented() ? number : -number;
  }

 private:
  std::vector<bool> flipped_;
};

}  // namespace

void write_dddmp(std::ostream& out, const Diagram& diagram, const Workload& workload,
                 const Notes& notes) {
  const WrittenNames names = written_names(workload, {}, plain_variables_of(diagram), notes);
  const DddmpNumbers numbers(diagram);
  std::vector<bool> is_used(diagram.variable_count());
  for (const Node& node : diagram.nodes()) {
    is_used[node.top] = true;
  }
  std::vector<Level> levels;
  std::vector<Level> support;
  std::vector<std::size_t> rank_at;
  for (Level level = 0; level < diagram.variable_count(); ++level) {
    levels.push_back(level);
    rank_at.push_back(support.size());
    if (is_used[level]) {
      support.push_back(level);
    }
  }
  const auto id_at = [&](Level level) { return diagram.variable_at(level); };
  const auto name_at = [&](Level level) { return names.variables[id_at(level)]; };
  std::ranges::sort(support, {}, id_at);

  out << ".ver DDDMP-2.0\n.mode A\n.varinfo 0\n";
  // OxiDD knows no comments, but takes the rest of this field's line for the diagram's name.
  for (Lines lines("", names.comments); lines.next();) {
    out << ".dd chaindd " << lines.line() << '\n';
  }
  out << (names.comments.empty() ? "" : ".dd chaindd\n") << ".nnodes " << diagram.nodes().size() + 1
      << "\n.nvars " << levels.size() << "\n.nsuppvars " << support.size() << '\n';
  write_field(out, ".suppvarnames", support, name_at);
  write_field(out, ".orderedvarnames", levels, name_at);
  write_field(out, ".ids", support, id_at);
  write_field(out, ".permids", support, std::identity());
  write_field(out, ".auxids", support, id_at);
  out << ".nroots " << diagram.roots().size() << '\n';
  write_field(out, ".rootids", diagram.roots(), [&](Edge root) { return numbers.of(root); });
  write_field(out, ".rootnames", names.outputs, std::identity());
  out << ".nodes\n1 T 1 0 0\n";
  std::size_t number = 1;
  for (const Node& node : diagram.nodes()) {
    const std::int64_t sign = numbers.of(node.hi) < 0 ? -1 : 1;
    out << ++number << ' ' << id_at(node.top) << ' ' << rank_at[node.top] << ' '
        << sign * numbers.of(node.hi) << ' ' << sign * numbers.of(node.lo) << '\n';
  }
  out << ".end\n";
}

}  // namespace chaindd::io
