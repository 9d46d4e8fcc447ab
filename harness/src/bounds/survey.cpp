#include "bounds/survey.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <chaindd/manager.hpp>

#include "bounds/formula.hpp"

namespace chaindd::harness {
namespace {

using Sizes = std::array<std::size_t, all_kinds.size()>;

std::size_t slot(Kind kind) { return static_cast<std::size_t>(kind); }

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
  explicit Surveyor(const SurveyOptions& options) : options_(options), source_(options.seed) {
    for (const Kind kind : options.kinds) {
      managers_.emplace_back(kind, options.variables);
      for (const Kind against : options.kinds) {
        if (kind != against) {
          survey_.cases.push_back({kind, against, proven_bound(kind, against)});
        }
      }
    }
    std::stable_partition(survey_.cases.begin(), survey_.cases.end(),
                          [](const WorstCase& c) { return c.bound.has_value(); });
  }

  Survey try_every_function() {
    const std::size_t n = options_.variables;
    std::vector<Sizes> sizes(std::size_t{1} << (1U << n));
    for (const Manager& manager : managers_) {
      std::vector<Function> functions{manager.zero()};
      for (std::uint32_t table = 1; table < sizes.size(); ++table) {
        const std::uint32_t lowest = table & (0U - table);
        functions.push_back(lowest == table ? minterm(manager, std::countr_zero(table))
                                            : functions[lowest] | functions[table - lowest]);
      }
      for (std::size_t table = 0; table < sizes.size(); ++table) {
        sizes[table][slot(manager.kind())] = functions[table].node_count();
      }
    }
    for (std::uint32_t table = 0; table < sizes.size(); ++table) {
      record(sizes[table], [&] { return truth_table_arguments(table, n); });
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

  void try_formula(const Formula& formula, std::vector<Climber>& climbers) {
    Sizes sizes{};
    for (const Manager& manager : managers_) {
      sizes[slot(manager.kind())] = formula.build(manager).node_count();
    }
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
    ++survey_.functions;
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
  std::mt19937_64 source_;
  std::vector<Manager> managers_;
  Survey survey_;
};

}  // namespace

Survey survey_sizes(const SurveyOptions& options) {
  Surveyor surveyor(options);
  return options.variables <= most_variables_to_exhaust ? surveyor.try_every_function()
                                                        : surveyor.sample_and_climb();
}

}  // namespace chaindd::harness
