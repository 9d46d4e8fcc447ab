#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/numbered_nodes.hpp"
#include "formats/readers.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Elements count from 1.
std::size_t element_of(const Tokens& fields, const Lines& lines) {
  if (fields.size() != 4 || !to_integer(fields[0]) || to_integer(fields[1]) == 0) {
    lines.fail(fmt::format("expected Graphillion's 'ID ELEMENT LO HI', 'B', 'T' or '.', not {}",
                           cited(lines.line())));
  }
  return lines.natural(fields[1], "an element", limits::variables);
}

bool is_node(std::string_view line) { return line != "." && line != "B" && line != "T"; }

/// The file does not say how large it is, so the caller may.
std::size_t universe_size(const Text& text, std::size_t listed) {
  std::size_t last = 0;
  for (Lines lines(text); lines.next();) {
    last = std::max(last, is_node(lines.line()) ? element_of(tokens_of(lines.line()), lines) : 0);
    if (listed != 0 && last > listed) {
      lines.fail(fmt::format("this is element {}, but --variables lists {} names", last, listed));
    }
  }
  return std::max(listed, last);
}

}  // namespace

Workload read_graphillion(const Text& text, const Options& options) {
  const std::vector<std::string> names = std::ranges::any_of(options.variables, spells_range)
                                             ? expanded_variables(options, options.notes)
                                             : options.variables;
  const std::size_t variables = universe_size(text, names.size());
  Lines lines(text);
  NumberedNodes nodes(Kind::zdd, variables, lines);
  std::vector<Edge> roots;
  bool is_open = false;  // The last root is then the latest node of a dump that has not ended.
  while (lines.next()) {
    const bool was_open = std::exchange(is_open, lines.line() != ".");
    if (!was_open) {
      lines.check_limit(roots.size() + 1, limits::outputs, "outputs");
      roots.emplace_back();
      nodes.forget_ids();
      nodes.add_leaf("B", false);
      nodes.add_leaf("T", true);
    }
    if (is_node(lines.line())) {
      const Tokens fields = tokens_of(lines.line());
      const auto level = static_cast<Level>(element_of(fields, lines) - 1);
      roots.back() = nodes.add(fields[0], level, level, fields[2], fields[3]);
    } else if (was_open == is_open) {
      lines.fail("a dump has nodes, or else one 'B' or 'T', and then a '.'");
    } else if (is_open) {
      roots.back() = nodes.edge(lines.line());
    }
  }
  if (is_open || roots.empty()) {
    lines.fail("the final '.' is missing: is the file cut short?");
  }
  Workload workload{.variable_count = variables,
                    .variable_names = names,
                    .output_names = default_output_names(roots.size()),
                    .recipe = nodes.finish(roots),
                    .lacks_further_variables = options.variables.empty()};
  choose_order(workload, options);
  return workload;
}

}  // namespace chaindd::io
