#include "formats/runbdd_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <set>

#include "formats/numbered_nodes.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

constexpr std::string_view runbdd_heading = "# TYPE VARCOUNT LEAFCOUNT NODECOUNT ROOTID";

Tokens next_fields(Lines& lines, std::string_view layout) {
  Tokens fields = lines.next() ? tokens_of(lines.line()) : Tokens();
  if (fields.size() != tokens_of(layout).size()) {
    lines.fail(fmt::format("expected '{}' of a file that 'store' wrote, not {}", layout,
                           fields.empty() ? "the end" : cited(lines.line())));
  }
  return fields;
}

}  // namespace

Diagram read_runbdd_file(const Text& text, std::size_t variable_count) {
  Lines lines(text, '#');
  const Tokens header = next_fields(lines, "TYPE VARIABLES LEAVES NODES ROOT");
  const std::string type = lower_case(header[0]);
  if (type != "b" && type != "z" && type != "a") {
    lines.fail(fmt::format("expected the type B, Z or A, not {}", cited(header[0])));
  }
  const std::size_t support =
      lines.natural(header[1], "the number of variables", limits::variables);
  const std::size_t leaves = lines.natural(header[2], "the number of leaves", 2);
  const std::size_t total = lines.natural(header[3], "the number of nodes", limits::nodes);
  const auto level_of = [&](std::string_view token) {
    const std::size_t level = lines.natural(token, "a variable", limits::variables);
    if (level >= variable_count) {
      lines.fail(fmt::format("the script has not declared variable {}, counted from 0", level));
    }
    return static_cast<Level>(level);
  };
  for (std::size_t i = 0; i < support; ++i) {
    level_of(next_fields(lines, "VARIABLE").front());
  }
  const Kind kind = type == "b" ? Kind::cbdd_ce : type == "z" ? Kind::czdd : Kind::cbdd;
  NumberedNodes nodes(kind, variable_count, lines);
  for (std::size_t i = 0; i < leaves; ++i) {
    const Tokens leaf = next_fields(lines, "ID VALUE");
    nodes.add_leaf(leaf[0], lines.natural(leaf[1], "a leaf's value", 1) == 1);
  }
  for (std::size_t i = leaves; i < total; ++i) {
    const Tokens node = next_fields(lines, "ID VARIABLE THEN ELSE");
    const std::string_view bottom = node[1].substr(node[1].find(':') + 1);
    nodes.add(node[0], level_of(before(node[1], ':')), level_of(bottom), node[3], node[2]);
  }
  return nodes.finish({nodes.edge(header[4])});
}

std::string runbdd_file_text(const Diagram& bdd) {
  const auto id_of = [](Edge edge) {
    const auto id = static_cast<std::int64_t>(edge.is_leaf() ? 1 : edge.index() + 2);
    return edge.is_complemented() ? -id : id;
  };
  std::set<Level> support;
  std::string nodes;
  std::size_t id = 1;
  for (const Node& node : bdd.nodes()) {
    support.insert(node.top);
    nodes += fmt::format("{} {} {} {}\n", ++id, node.top, id_of(node.hi), id_of(node.lo));
  }
  return fmt::format("{}\nB {} 1 {} {}\n{}{}1 1\n{}", runbdd_heading, support.size(), id,
                     id_of(bdd.roots().front()), fmt::join(support, "\n"),
                     support.empty() ? "" : "\n", nodes);
}

bool is_other_file(const std::filesystem::path& path) {
  std::error_code ignored;
  std::string start(runbdd_heading.size(), '\0');
  if (is_regular_file(path, ignored)) {
    std::ifstream(path).read(start.data(), std::ssize(start));
  }
  return exists(path, ignored) && start != runbdd_heading;
}

}  // namespace chaindd::io
