#include <algorithm>
#include <array>
#include <bit>
#include <chaindd/builder.hpp>
#include <chaindd/construct.hpp>
#include <chaindd/detail/evaluator.hpp>
#include <chaindd/detail/mix.hpp>
#include <numeric>
#include <optional>
#include <unordered_map>

#include "construct/limit.hpp"

namespace chaindd {
namespace {

struct SizeRange {
  Level smallest = 0;
  Level largest = 0;
};

struct SizeRangeFolder {
  static SizeRange leaf(bool value) { return {value ? 0U : 1U, 0}; }

  static SizeRange prefix(LevelRun run, SizeRange below) {
    return {below.smallest + (run.values == LevelRun::Values::some_one ? 1 : 0),
            below.largest + (run.values == LevelRun::Values::zeros ? 0 : run.length())};
  }

  static SizeRange merge(SizeRange lo, SizeRange hi) {
    return {std::min(lo.smallest, hi.smallest), std::max(lo.largest, hi.largest)};
  }
};

/// For each node, the longest of those that differ from it only in their top. Seen from inside,
/// they are one function, and must share their results.
std::vector<std::uint32_t> longest_chains_alike(const Diagram& diagram) {
  const std::vector<Node>& nodes = diagram.nodes();
  const auto rest_of = [&](std::uint32_t index) {
    const Node& node = nodes[index];
    return std::array{node.bottom, std::bit_cast<std::uint32_t>(node.lo),
                      std::bit_cast<std::uint32_t>(node.hi)};
  };
  std::vector<std::uint32_t> longest(nodes.size());
  std::iota(longest.begin(), longest.end(), 0);
  std::vector<std::uint32_t> chains;
  std::ranges::copy_if(longest, std::back_inserter(chains),
                       [&](std::uint32_t index) { return nodes[index].top < nodes[index].bottom; });
  std::ranges::sort(
      chains, {}, [&](std::uint32_t index) { return std::pair(rest_of(index), nodes[index].top); });
  for (std::size_t i = 1; i < chains.size(); ++i) {
    if (rest_of(chains[i]) == rest_of(chains[i - 1])) {
      longest[chains[i]] = longest[chains[i - 1]];
    }
  }
  return longest;
}

/// Members of one size leave no variable free, so a ZDD describes them without waste.
class SizeFilter {
 public:
  explicit SizeFilter(const Function& f)
      : manager_(f.manager()),
        diagram_(f),
        sizes_(diagram_, visitor_, detail::Keep::for_ever, manager_),
        builder_(Kind::zdd, manager_),
        longest_alike_(longest_chains_alike(diagram_)) {}

  Function members_of_size(Level size) {
    const Request root = request(detail::root_of(diagram_), size);
    std::vector<Request> stack{root};
    while (!stack.empty()) {
      const Request next = stack.back();
      if (known(next)) {
        stack.pop_back();
        continue;
      }
      const detail::Block block = detail::block_at(diagram_, next.place);
      const Request lo = request(detail::child_of(next.place, block, false), next.size);
      const Request hi = request(detail::child_of(next.place, block, true), next.size - 1);
      const std::optional<Edge> lo_edge = known(lo);
      const std::optional<Edge> hi_edge = known(hi);
      if (lo_edge && hi_edge) {
        detail::check_construction(manager_, built_.size());
        built_.emplace(next, builder_.node(next.place.level, *lo_edge, *hi_edge));
      } else {
        stack.push_back(lo_edge ? hi : lo);
      }
    }
    return manager_.import(builder_.finish({known(root).value()})).front();
  }

 private:
  struct Request {
    detail::Place place;
    Level size;

    bool operator==(const Request&) const = default;
  };

  struct RequestHash {
    std::size_t operator()(const Request& request) const {
      const auto edge = std::bit_cast<std::uint32_t>(request.place.edge);
      return detail::mix(detail::mix(detail::mix(0, edge), request.place.level), request.size);
    }
  };

  /// Moves past the levels that must be 0.
  [[nodiscard]] Request request(detail::Place place, Level size) const {
    while (!place.is_zero() && !detail::is_end(diagram_, place)) {
      const detail::Block block = detail::block_at(diagram_, place);
      if (!block.hi.is_zero()) {
        break;
      }
      place = block.lo;
    }
    if (!place.edge.is_leaf() && place.level >= diagram_.top(place.edge)) {
      place.edge = detail::negate_if(place.edge.is_complemented(),
                                     Edge::node(longest_alike_[place.edge.index()]));
    }
    return {place, size};
  }

  std::optional<Edge> known(const Request& request) {
    const SizeRange range = sizes_.at(request.place);
    if (request.size < range.smallest || request.size > range.largest) {
      return Edge::leaf(false);
    }
    if (request.size == 0) {
      return Edge::leaf(true);
    }
    const auto found = built_.find(request);
    return found == built_.end() ? std::nullopt : std::optional(found->second);
  }

  Manager manager_;
  Diagram diagram_;
  SizeRangeFolder visitor_;
  detail::Evaluator<SizeRangeFolder> sizes_;
  Builder builder_;
  std::vector<std::uint32_t> longest_alike_;
  std::unordered_map<Request, Edge, RequestHash> built_;
};

}  // namespace

Function of_size(const Function& f, std::size_t size) {
  if (size > f.manager().variable_count()) {
    return f.manager().zero();
  }
  return SizeFilter(f).members_of_size(static_cast<Level>(size));
}

}  // namespace chaindd
