#include "bounds/survey.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <chaindd/manager.hpp>
#include <map>

#include "bounds/formula.hpp"

namespace chaindd::harness {
namespace {

using Sizes = std::array<std::size_t, all_kinds.size() + all_successors.size()>;

std::size_t slot(const MeasuredKind& kind) {
  return kind.successor ? all_kinds.size() + static_cast<std::size_t>(*kind.successor)
                        : static_cast<std::size_t>(kind.engine);
}

/// With leaves counted, the paper's bounds hold exactly and not only in the limit.
std::optional<unsigned> proven_bound(Kind kind, Kind against) {
  if ((kind == Kind::cbdd && against == Kind::bdd) ||
      (kind == Kind::czdd && against == Kind::zdd)) {
    return 1;
  }
  if (kind == Kind::cbdd && against == Kind::czdd) {
    return 3;
  }
  return kind == Kind::czdd && against == Kind::bdd ? std::optional(2U) : std::nullopt;
}

class Surveyor {
 public:
  Surveyor(const SurveyOptions& options, const SurveyProgress& progress)
      : options_(options), progress_(progress), source_(options.seed) {
    for (const MeasuredKind& kind : options.kinds) {
      managers_.try_emplace(kind.engine, kind.engine, options.variables);
      for (const MeasuredKind& against : options.kinds) {
        if (kind != against) {
          const bool is_in_paper = !kind.successor && !against.successor;
          survey_.cases.push_back(
              {kind, against,
               is_in_paper ? proven_bound(kind.engine, against.engine) : std::nullopt});
        }
      }
    }
    std::stable_partition(survey_.cases.begin(), survey_.cases.end(),
                          [](const WorstCase& c) { return c.bound.has_value(); });
  }

  Survey try_every_function() {
    std::map<Kind, std::vector<Function>> functions;
    for (std::uint32_t table = 0; table < options_.functions(); ++table) {
      const std::uint32_t lowest = table & (0U - table);
      const Sizes sizes = measure([&](const Manager& manager) {
        std::vector<Function>& earlier = functions[manager.kind()];
        return earlier.emplace_back(table == 0        ? manager.zero()
                                    : table == lowest ? minterm(manager, std::countr_zero(table))
                                                      : earlier[lowest] | earlier[table - lowest]);
      });
      record(sizes, [&] { return truth_table_arguments(table, options_.variables); });
    }
    return survey_;
  }

  /// After the samples, as many steps again climb from each pair's most promising one.
  Survey sample_and_climb() {
    std::vector<Climber> climbers(survey_.cases.size());
    for (std::uint64_t sample = 0; sample < options_.samples; ++sample) {
      try_formula(Formula::random(options_.variables, source_), climbers);
    }
    for (std::uint64_t step = 0; step < options_.samples; ++step) {
      try_formula(climbers[step % climbers.size()].formula.varied(source_), climbers);
    }
    return survey_;
  }

 private:
  struct Climber {
    Formula formula;
    double height = 0;
  };

  static Function minterm(const Manager& manager, int member) {
    Cube literals;
    for (auto v = static_cast<Variable>(manager.variable_count()); v-- > 0; member /= 2) {
      literals.push_back({v, member % 2 == 1});
    }
    return manager.cube(literals);
  }

  /// `build` makes the function in a manager.
  Sizes measure(const auto& build) const {
    Sizes sizes{};
    for (const auto& [engine, manager] : managers_) {
      const Function f = build(manager);
      for (const MeasuredKind& kind : options_.kinds) {
        if (kind.engine == engine) {
          sizes[slot(kind)] = kind.nodes_of(std::span(&f, 1));
        }
      }
    }
    return sizes;
  }

  void try_formula(const Formula& formula, std::vector<Climber>& climbers) {
    const Sizes sizes = measure([&](const Manager& manager) { return formula.build(manager); });
    record(sizes, [&] { return formula.arguments(); });
    for (std::size_t i = 0; i < climbers.size(); ++i) {
      const WorstCase& worst = survey_.cases[i];
      const auto against = static_cast<double>(sizes[slot(worst.against)]);
      const auto least = static_cast<double>(options_.min_nodes);
      // Too small a function ranks below every one that is large enough.
      const double height = against < least
                                ? against / least
                                : 1 + static_cast<double>(sizes[slot(worst.kind)]) / against;
      if (height >= climbers[i].height) {
        climbers[i] = {formula, height};
      }
    }
  }

  void record(const Sizes& sizes, const auto& witness) {
    progress_(++survey_.functions);
    for (WorstCase& worst : survey_.cases) {
      const std::size_t nodes = sizes[slot(worst.kind)];
      const std::size_t against = sizes[slot(worst.against)];
      const bool breaks_bound = worst.bound && nodes > *worst.bound * against;
      worst.bound_holds &= !breaks_bound;
      if ((breaks_bound || against >= options_.min_nodes) &&
          nodes * worst.against_nodes > worst.nodes * against) {
        worst.nodes = nodes;
        worst.against_nodes = against;
        worst.witness = witness();
      }
    }
  }

  const SurveyOptions& options_;
  const SurveyProgress& progress_;
  std::mt19937_64 source_;
  std::map<Kind, Manager> managers_;
  Survey survey_;
};

}  // namespace

Survey survey_sizes(const SurveyOptions& options, const SurveyProgress& progress) {
  Surveyor surveyor(options, progress);
  return options.variables <= most_variables_to_exhaust ? surveyor.try_every_function()
                                                        : surveyor.sample_and_climb();
}

}  // namespace chaindd::harness
