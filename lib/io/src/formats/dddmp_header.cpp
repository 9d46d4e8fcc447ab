#include "formats/dddmp_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

constexpr std::array known_fields{
    ".ver",       ".add",      ".mode",         ".varinfo",         ".dd",  ".nnodes",  ".nvars",
    ".nsuppvars", ".varnames", ".suppvarnames", ".orderedvarnames", ".ids", ".permids", ".auxids",
    ".nroots",    ".rootids",  ".rootnames"};

class DddmpFields {
  struct Field {
    Lines place;
    Tokens values;
  };

 public:
  DddmpFields(Lines& lines, const Notes& notes) : end_(lines), notes_(notes) {
    for (Field* field = nullptr; lines.next() && !is_keyword(lines.line(), ".nodes");) {
      std::string_view rest = lines.line();
      if (rest.starts_with('.')) {
        const std::string keyword = lower_case(take_token(rest));
        const auto [entry, is_new] = fields_.try_emplace(keyword, Field{lines, {}});
        if (!is_new && keyword != ".dd") {
          lines.fail(fmt::format("{} is given twice", cited(keyword)));
        }
        if (std::ranges::find(known_fields, keyword) == known_fields.end()) {
          notes(lines.located(fmt::format("the unknown field {} is ignored", cited(keyword))));
        }
        field = &entry->second;
      } else if (rest.starts_with('#')) {
        continue;
      } else if (field == nullptr) {
        lines.fail(fmt::format("expected '.ver DDDMP-2.0', not {}", cited(rest)));
      }
      const Tokens values = tokens_of(rest);
      field->values.insert(field->values.end(), values.begin(), values.end());
    }
    if (lines.line().empty()) {
      lines.fail("the file ends before the line .nodes");
    }
  }

  [[nodiscard]] DddmpHeader interpret() const {
    DddmpHeader header;
    header.is_binary = is_binary();
    header.node_count = number(".nnodes", limits::nodes);
    const std::size_t variables = number(".nvars", limits::variables);
    const std::size_t support = number(".nsuppvars", variables);
    const std::vector<Variable> ids = positions(".ids", support, variables);
    const std::vector<Level> levels =
        fields_.contains(".permids") ? positions(".permids", support, variables) : ids;
    read_roots(header);

    // In version 1.0, .varnames lists the support; in 3.0 it lists all variables.
    const bool lists_all = fields_.contains(".varnames") && values(".varnames").size() == variables;
    const Tokens by_id = lists_all ? values(".varnames") : Tokens();
    const Tokens by_level = names(".orderedvarnames", variables);
    const Tokens in_support = names(
        lists_all || fields_.contains(".suppvarnames") ? ".suppvarnames" : ".varnames", support);
    header.order = whole_order(variables, ids, levels, by_id, by_level);
    if (!by_id.empty() || !by_level.empty() || !in_support.empty()) {
      std::vector<std::string> all = numbered_names("x", variables);
      for (Level level = 0; level < by_level.size(); ++level) {
        all[header.order[level]] = by_level[level];
      }
      std::copy(by_id.begin(), by_id.end(), all.begin());
      for (std::size_t i = 0; i < in_support.size(); ++i) {
        all[ids[i]] = in_support[i];
      }
      header.variable_names = DistinctNames().claim_all(std::move(all));
    }
    header.support_levels = levels;
    std::sort(header.support_levels.begin(), header.support_levels.end());
    return header;
  }

 private:
  [[nodiscard]] const Field& field(const std::string& keyword) const {
    const auto entry = fields_.find(keyword);
    if (entry == fields_.end()) {
      end_.fail(fmt::format("the header has no {}", keyword));
    }
    return entry->second;
  }

  [[nodiscard]] const Tokens& values(const std::string& keyword) const {
    return field(keyword).values;
  }

  [[nodiscard]] const Tokens& exactly(const std::string& keyword, std::size_t count) const {
    if (values(keyword).size() != count) {
      field(keyword).place.fail(
          fmt::format("{} has {} values instead of {}", keyword, values(keyword).size(), count));
    }
    return values(keyword);
  }

  [[nodiscard]] std::size_t number(const std::string& keyword, std::size_t limit) const {
    return field(keyword).place.natural(exactly(keyword, 1)[0], "the number of " + keyword, limit);
  }

  [[nodiscard]] bool is_binary() const {
    const std::string_view mode = fields_.contains(".mode") ? exactly(".mode", 1)[0] : "a";
    if (!is_keyword(mode, "a") && !is_keyword(mode, "b")) {
      field(".mode").place.fail(fmt::format("expected the mode A or B, not {}", cited(mode)));
    }
    return is_keyword(mode, "b");
  }

  /// Distinct numbers below `bound`.
  [[nodiscard]] std::vector<std::uint32_t> positions(const std::string& keyword, std::size_t count,
                                                     std::size_t bound) const {
    std::vector<std::uint32_t> result;
    std::vector<bool> taken(bound);
    for (const std::string_view token : count == 0 ? Tokens() : exactly(keyword, count)) {
      const Lines& place = field(keyword).place;
      result.push_back(place.natural(token, "a value of " + keyword, bound - 1));
      if (taken[result.back()]) {
        place.fail(fmt::format("{} lists {} twice", keyword, result.back()));
      }
      taken[result.back()] = true;
    }
    return result;
  }

  /// Names change no function, so a list of the wrong length, as from names with spaces, is
  /// dropped.
  [[nodiscard]] Tokens names(const std::string& keyword, std::size_t count) const {
    if (fields_.contains(keyword) && values(keyword).size() != count) {
      notes_(
          field(keyword).place.located(fmt::format("{} has {} names instead of {}, and is ignored",
                                                   keyword, values(keyword).size(), count)));
      return {};
    }
    return fields_.contains(keyword) ? values(keyword) : Tokens();
  }

  void read_roots(DddmpHeader& header) const {
    const std::size_t count = number(".nroots", limits::outputs);
    for (const std::string_view token : exactly(".rootids", count)) {
      const std::int64_t root = to_integer(token).value_or(0);
      if (root == 0 || std::cmp_greater(std::abs(root), header.node_count)) {
        field(".rootids").place.fail(fmt::format("the root {} is not a node", cited(token)));
      }
      header.roots.push_back(root);
    }
    const Tokens given = names(".rootnames", count);
    header.root_names = given.empty() ? default_output_names(count)
                                      : std::vector<std::string>(given.begin(), given.end());
  }

  /// Variables outside the support go where their names say, or else fill the gaps in turn.
  static std::vector<Variable> whole_order(std::size_t count, const std::vector<Variable>& ids,
                                           const std::vector<Level>& levels, const Tokens& by_id,
                                           const Tokens& by_level) {
    std::vector<Variable> order(count, count);
    std::vector<bool> placed(count);
    const auto place = [&](Level level, Variable variable) {
      if (order[level] == count && !placed[variable]) {
        order[level] = variable;
        placed[variable] = true;
      }
    };
    for (std::size_t i = 0; i < ids.size(); ++i) {
      place(levels[i], ids[i]);
    }
    std::unordered_map<std::string_view, Level> level_named;
    for (Level level = 0; level < by_level.size(); ++level) {
      level_named.emplace(by_level[level], level);
    }
    for (Variable variable = 0; variable < by_id.size(); ++variable) {
      if (const auto level = level_named.find(by_id[variable]); level != level_named.end()) {
        place(level->second, variable);
      }
    }
    for (Level level = 0, variable = 0; level < count; ++level) {
      while (order[level] == count) {
        place(level, variable++);
      }
    }
    return order;
  }

  const Lines& end_;
  const Notes& notes_;
  std::map<std::string, Field> fields_;
};

}  // namespace

DddmpHeader read_dddmp_header(Lines& lines, const Notes& notes) {
  return DddmpFields(lines, notes).interpret();
}

}  // namespace chaindd::io
