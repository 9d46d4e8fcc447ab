#include <algorithm>
#include <utility>

#include "cnf/constraints.hpp"

namespace chaindd::io {
namespace {

/// Covers the graph of literals that exclude each other with cliques, greedily.
class CliqueCover {
 public:
  explicit CliqueCover(const Constraints& formula) : starts_(2 * formula.variable_count + 1) {
    const auto each_edge = [&](auto put) {
      for (Index i = 0; i < formula.clauses.size(); ++i) {
        if (const IndexSpan clause = formula.clauses[i]; clause.size() == 2) {
          put(opposite(clause[0]), opposite(clause[1]));
          put(opposite(clause[1]), opposite(clause[0]));
        }
      }
    };
    // The graph is symmetric, so transposing it only sorts each list.
    excluded_ = Lists::grouped(starts_.size() - 1, each_edge).transposed(starts_.size() - 1);
    for (Lit lit = 0; lit < excluded_.size(); ++lit) {
      starts_[lit + 1] = starts_[lit] + excluded_[lit].size();
    }
    covered_.resize(excluded_.total_length());
    allowance_ = 1'000'000 + 20 * excluded_.total_length();
  }

  /// Calls `take` with cliques that cover every edge.
  template <class Take>
  void run(Take take) {
    // A hub's edges are covered from their other ends, where there is less to search.
    std::vector<Lit> lits = indices(excluded_.size());
    std::ranges::stable_sort(lits, {}, [&](Lit lit) { return excluded_[lit].size(); });
    for (const Lit lit : lits) {
      for (std::size_t i = 0; i < excluded_[lit].size(); ++i) {
        if (!covered_[starts_[lit] + i]) {
          take(cover(grown(lit, i)));
        }
      }
    }
  }

 private:
  /// The edge's place in covered_, or no_index.
  [[nodiscard]] std::size_t edge(Lit from, Lit to) const {
    const IndexSpan others = excluded_[from];
    const auto found = std::ranges::lower_bound(others, to);
    return found == others.end() || *found != to ? no_index
                                                 : starts_[from] + (found - others.begin());
  }

  std::vector<Lit> grown(Lit lit, std::size_t first) {
    const IndexSpan others = excluded_[lit];
    std::vector<Lit> clique{lit, others[first]};
    for (std::size_t i = first + 1; i < others.size() && work_ < allowance_; ++i) {
      const auto excludes = [&](Lit member) {
        ++work_;
        return edge(others[i], member) != no_index;
      };
      if (std::all_of(clique.begin() + 1, clique.end(), excludes)) {
        clique.push_back(others[i]);
      }
    }
    return clique;
  }

  std::vector<Lit> cover(std::vector<Lit> clique) {
    std::ranges::sort(clique);
    for (const Lit from : clique) {
      for (const Lit to : clique) {
        if (from != to) {
          covered_[edge(from, to)] = true;
        }
      }
    }
    return clique;
  }

  Lists excluded_;
  std::vector<std::size_t> starts_;
  std::vector<bool> covered_;
  std::size_t work_ = 0;
  std::size_t allowance_ = 0;
};

}  // namespace

void recover_at_most_one(Constraints& formula) {
  Lists clauses;
  for (Index i = 0; i < formula.clauses.size(); ++i) {
    if (formula.clauses[i].size() != 2) {
      clauses.add(formula.clauses[i]);
    }
  }
  CliqueCover(formula).run([&](std::vector<Lit> clique) {
    if (clique.size() > 2) {
      formula.at_most_one.add(clique);
    } else {
      std::ranges::transform(clique, clique.begin(), opposite);
      clauses.add(clique);
    }
  });
  formula.clauses = std::move(clauses);
}

}  // namespace chaindd::io
