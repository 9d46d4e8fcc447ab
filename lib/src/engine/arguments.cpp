#include "engine/arguments.hpp"

#include <bit>
#include <chaindd/detail/mix.hpp>

namespace chaindd::internal {
namespace {

std::uint64_t bits_of(chaindd::Variable variable) { return variable; }
std::uint64_t bits_of(const VariableMap::value_type& pair) {
  return std::uint64_t{pair.first} << 32U | pair.second;
}

std::optional<NeighbourRenaming> as_neighbours(const Segments& segments, std::uint32_t serial) {
  NeighbourRenaming renaming{.quantifier{.serial = serial}};
  std::vector<Level>& uppers = renaming.upper_levels;
  for (const Segment& segment : segments) {
    if (segment.target == segment.first) {
      continue;
    }
    const auto [upper, lower] = std::minmax(segment.first, segment.target);
    if (segment.end != segment.first + 1 || lower != upper + 1 ||
        (!uppers.empty() && upper <= uppers.back() + 1)) {
      return std::nullopt;
    }
    uppers.push_back(upper);
    upper == segment.target ? renaming.quantifier.append_replaced(upper)
                            : renaming.quantifier.append(upper);
  }
  return renaming;
}

}  // namespace

template <class Argument, class Result, class WorkOut>
const Result& Arguments::find(Known<Result>& known, const Argument& argument, WorkOut work_out) {
  std::uint64_t hash = 0;
  flat_.resize(argument.size());
  auto item = argument.begin();
  for (std::uint64_t& bits : flat_) {
    bits = bits_of(*item++);
    hash = std::rotl(hash, 7) + detail::mix(0, bits);
  }
  if (const auto found = known.find(hash);
      found != known.end() && known_in_epoch_ == epoch() && found->second.first == flat_) {
    return found->second.second;
  }
  std::pair entry{flat_, work_out()};
  entry.second.serial = new_serial();
  if (known_in_epoch_ != epoch() || known_variables_ > tuned::most_known_variables) {
    quantifiers_ = {};
    relabellings_.clear();
    known_variables_ = 0;
    known_in_epoch_ = epoch();
  }
  known_variables_ += argument.size() + 8;
  return known.insert_or_assign(hash, std::move(entry)).first->second.second;
}

const Quantifier& Arguments::quantifier(const Set& set, bool universal) {
  return find(quantifiers_[universal ? 1 : 0], set, [&] {
    Quantifier quantifier{{}, universal};
    for (const Level level : variables_.levels_of(set)) {
      quantifier.append(level);
    }
    return quantifier;
  });
}

const Relabelling& Arguments::relabelling(const VariableMap& old_to_new) {
  return find(relabellings_, old_to_new, [&] {
    Segments segments =
        segments_of(variables_, old_to_new, [&](Level level, chaindd::Variable variable) {
          return Segment{level, level + 1, variables_.level_of(Variable{variable})};
        });
    auto neighbours = as_neighbours(segments, new_serial());
    return Relabelling{std::move(segments), std::move(neighbours)};
  });
}

std::uint32_t Arguments::new_serial() {
  const auto serial = static_cast<std::uint32_t>(++serials_);
  if (serial == 0) {
    apply_.forget();
  }
  return serial;
}

}  // namespace chaindd::internal
