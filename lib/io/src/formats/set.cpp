#include <fmt/format.h>

#include <algorithm>
#include <chaindd/builder.hpp>
#include <chaindd/io/errors.hpp>

#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Sorted and distinct. Only braces can stand for the empty set, as a blank file may be an
/// accident.
Tokens read_bit_strings(const Text& text) {
  Tokens members;
  Lines lines(text, '#');
  std::string braces;
  while (lines.next()) {
    for (const std::string_view member : tokens_of(lines.line(), ",{}")) {
      if (member.find_first_not_of("01") != std::string_view::npos) {
        lines.fail(fmt::format("expected a string of 0s and 1s, not {}", cited(member)));
      }
      if (!members.empty() && member.size() != members.front().size()) {
        lines.fail(fmt::format("{} has {} bits, but {} has {}", cited(member), member.size(),
                               cited(members.front()), members.front().size()));
      }
      lines.check_limit(member.size(), limits::variables, "variables");
      members.push_back(member);
    }
    std::copy_if(lines.line().begin(), lines.line().end(), std::back_inserter(braces),
                 [](char c) { return c == '{' || c == '}'; });
  }
  if (2 * std::count(braces.begin(), braces.end(), '{') != std::ssize(braces)) {
    lines.fail("the braces do not match");
  }
  if (members.empty() && braces != "{}") {
    lines.fail("expected bit strings such as 0001,1000");
  }
  std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members;
}

/// The trie of the members, as a ZDD.
Diagram diagram_of_members(const Tokens& members, std::size_t width) {
  Builder builder(Kind::zdd, width);
  std::vector<Edge> lo_at(width);  // For the 1s of the current member: the finished 0 side.
  Edge edge;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const std::string_view member = members[i];
    const bool is_last = i + 1 == members.size();
    const std::size_t shared =
        is_last ? 0 : std::ranges::mismatch(member, members[i + 1]).in1 - member.begin() + 1;
    edge = builder.leaf(true);
    for (auto level = static_cast<Level>(width); level-- > shared;) {
      if (member[level] == '1') {
        edge = builder.node(level, std::exchange(lo_at[level], Edge()), edge);
      }
    }
    if (!is_last) {
      lo_at[shared - 1] = edge;
    }
  }
  return builder.finish({edge});
}

}  // namespace

Workload read_set(const Text& text, const Options& options) {
  const Tokens members = read_bit_strings(text);
  Workload workload;
  workload.variable_names = options.variables;
  const std::size_t listed = workload.variable_names.size();
  workload.variable_count = members.empty() ? listed : members.front().size();
  if (listed != 0 && listed != workload.variable_count) {
    throw InputError(text.name, 0,
                     fmt::format("the strings have {} bits, but --variables lists {} names",
                                 workload.variable_count, listed));
  }
  workload.output_names = {"f"};
  workload.recipe = diagram_of_members(members, workload.variable_count);
  choose_order(workload, options);
  return workload;
}

}  // namespace chaindd::io
