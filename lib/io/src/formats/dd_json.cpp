#include <fmt/format.h>

#include "formats/readers.hpp"

#if __has_include(<nlohmann/json.hpp>)
#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <sstream>

#include "formats/numbered_nodes.hpp"

namespace chaindd::io {
namespace {

/// One object: "level_of_var", "roots", and [level, low, high] under each node's number.
class DdJsonReader {
  using Json = nlohmann::json;
  using Event = Json::parse_event_t;

  struct Member {
    std::string key;
    std::size_t line;
    Json value;
    std::vector<std::string> inner_keys;  // In the file's order, which `value` forgets.
  };

 public:
  explicit DdJsonReader(const Text& text) : text_(text), in_(text.content), place_(text.name, "") {}

  Workload read(const Notes& notes) && {
    parse();
    Workload workload;
    const std::map<std::uint64_t, Level> level_of = read_levels(take("level_of_var"), workload);
    const Member roots = take("roots");
    NumberedNodes nodes(Kind::bdd_ce, workload.variable_count, place_);
    nodes.add_leaf("T", true);
    nodes.add_leaf("F", false);
    nodes.add_leaf("1", true);
    for (const Member& node : members_) {
      place_.go_to(node.line);
      if (!node.value.is_array() || node.value.size() != 3 || !node.value[0].is_number_unsigned() ||
          !level_of.contains(saved_level(node))) {
        place_.fail(fmt::format("{} is not [level, low, high] with the level of a variable",
                                cited(node.key)));
      }
    }
    // Children first, also where a tool has sorted the keys.
    std::ranges::stable_sort(members_, std::greater(), saved_level);
    for (const Member& node : members_) {
      place_.go_to(node.line);
      const Level level = level_of.at(saved_level(node));
      nodes.add(node.key, level, level, id_of(node.value[1]), id_of(node.value[2]));
    }
    place_.go_to(roots.line);
    place_.check_limit(roots.value.size(), limits::outputs, "outputs");
    const bool is_named = roots.value.is_object();
    if (!is_named && !roots.value.is_array()) {
      place_.fail("'roots' must be a list or an object");
    }
    if (const std::optional<std::string> id = unlisted_constant(roots.value)) {
      nodes.add_leaf(*id, true);
      notes(
          place_.located(fmt::format("root {} has no node, which is how dd.cudd saves TRUE", *id)));
    }
    workload.output_names = is_named ? roots.inner_keys : default_output_names(roots.value.size());
    std::vector<Edge> edges;
    for (const std::string& name : workload.output_names) {
      edges.push_back(nodes.edge(id_of(is_named ? roots.value[name] : roots.value[edges.size()])));
    }
    workload.recipe = nodes.finish(std::move(edges));
    return workload;
  }

 private:
  static std::uint64_t saved_level(const Member& node) {
    return node.value[0].get<std::uint64_t>();
  }

  static std::string id_of(const Json& edge) {
    return edge.is_string() ? edge.get<std::string>() : edge.dump();
  }

  /// Takes each member out of the document as it ends, and refuses other shapes as they start.
  void parse() {
    const auto follow = [&](int depth, Event event, Json& parsed) {
      const bool opens = event == Event::array_start || event == Event::object_start;
      if ((depth == 0 && event != Event::object_start && event != Event::object_end) ||
          (depth == 2 && opens) || (depth == 1 && event == Event::object_start && ++objects_ > 2)) {
        count_lines();
        place_.fail("this is not the JSON that the Python package dd saves");
      }
      if (event == Event::key && depth == 1) {
        count_lines();
        members_.push_back({parsed.get<std::string>(), place_.number()});
      } else if (event == Event::key) {
        members_.back().inner_keys.push_back(parsed.get<std::string>());
      } else if (depth == 1 && !opens) {
        members_.back().value = std::move(parsed);
      }
      return true;
    };
    try {
      std::ignore = Json::parse(in_, follow);
    } catch (const Json::exception& error) {
      count_lines();
      const std::string_view text = error.what();  // A code and perhaps a position come first.
      const std::size_t dash = text.find(" - ");
      place_.fail(
          "broken JSON: " +
          cited(before(text.substr(dash == text.npos ? text.find(' ') + 1 : dash + 3), ';')));
    }
  }

  /// Brings `place_` to where the parser is.
  void count_lines() {
    const auto now =
        static_cast<std::ptrdiff_t>(in_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    const auto start = text_.content.begin();
    place_.go_to(std::max<std::size_t>(place_.number(), 1) +
                 std::count(start + std::exchange(counted_, now), start + now, '\n'));
  }

  Member take(const std::string& key) {
    const auto found = std::ranges::find(members_, key, &Member::key);
    if (found == members_.end()) {
      place_.fail(fmt::format("'{}' is missing, so this is not the JSON that dd saves", key));
    }
    Member member = std::move(*found);
    members_.erase(found);
    place_.go_to(member.line);
    if (member.value.is_object() &&
        (member.inner_keys.size() != member.value.size() || member.value.contains(""))) {
      place_.fail(fmt::format("'{}' has a name that is empty or repeated", key));
    }
    return member;
  }

  /// dd.cudd gives a constant root by its address. A root that was lost would leave orphans.
  [[nodiscard]] std::optional<std::string> unlisted_constant(const Json& roots) const {
    std::set<std::string> wanted;
    const auto want = [&](const Json& edge) {
      if (edge.is_number_integer() && edge != 1 && edge != -1) {
        wanted.insert(edge.dump().substr(edge < 0 ? 1 : 0));
      }
    };
    std::for_each(roots.begin(), roots.end(), want);
    for (std::size_t i = members_.size(); i-- > 0;) {  // Parents first.
      const Member& node = members_[i];
      if (wanted.erase(node.key) == 0) {
        return std::nullopt;
      }
      want(node.value[1]);
      want(node.value[2]);
    }
    constexpr std::size_t address_digits = 6;
    const bool is_address = wanted.size() == 1 && wanted.begin()->size() >= address_digits;
    return is_address ? std::optional(*wanted.begin()) : std::nullopt;
  }

  /// The levels of dd.cudd may have gaps.
  std::map<std::uint64_t, Level> read_levels(const Member& levels, Workload& workload) const {
    if (!levels.value.is_object()) {
      place_.fail("'level_of_var' must map names to levels");
    }
    place_.check_limit(levels.value.size(), limits::variables, "variables");
    std::map<std::uint64_t, std::string> names;
    for (const auto& [name, level] : levels.value.items()) {
      if (!level.is_number_unsigned() || !names.emplace(level.get<std::uint64_t>(), name).second) {
        place_.fail(fmt::format("variable {} needs a level of its own", cited(name)));
      }
    }
    std::map<std::uint64_t, Level> level_of;
    for (auto& [level, name] : names) {
      level_of[level] = static_cast<Level>(workload.variable_count++);
      workload.variable_names.push_back(std::move(name));
    }
    return level_of;
  }

  const Text& text_;
  std::istringstream in_;
  Lines place_;
  std::ptrdiff_t counted_ = 0;
  int objects_ = 0;
  std::vector<Member> members_;
};

}  // namespace

Workload read_dd_json(const Text& text, const Options& options) {
  if (text.content.size() > limits::json_bytes) {
    throw InputError(
        text.name, 0,
        fmt::format("larger than the limit of {} MiB for JSON", limits::json_bytes >> 20U));
  }
  Workload workload = DdJsonReader(text).read(options.notes);
  choose_order(workload, options);
  return workload;
}

}  // namespace chaindd::io
#else
chaindd::io::Workload chaindd::io::read_dd_json(const Text& text, const Options& /*options*/) {
  throw InputError(text.name, 0,
                   "to read JSON, install nlohmann-json3-dev and build chaindd again");
}
#endif
