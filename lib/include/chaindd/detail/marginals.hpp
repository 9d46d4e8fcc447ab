#pragma once

#include <gmpxx.h>

#include <array>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/detail/evaluator.hpp>
#include <chaindd/detail/run_weights.hpp>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace chaindd::detail {

/// The edges of a diagram, grouped by the levels that they cross. A passage is what an edge allows
/// from the top of its node to the top of its child. There are far fewer passages than edges.
struct Passages {
  explicit Passages(const Diagram& diagram);

  std::vector<std::vector<LevelRun>> runs;            ///< Of each passage. The first is the root's.
  std::vector<std::array<std::uint32_t, 2>> of_node;  ///< Those of its lo and hi edges.
};

template <class Number>
void add_product(Number& sum, const Number& a, const Number& b) {
  sum = sum + a * b;
}

inline void add_product(mpz_class& sum, const mpz_class& a, const mpz_class& b) {
  mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}

/// The weight of the solutions through an edge is that above it times that of its passage times
/// that below it. This sums it by passage, and only then shares it out among the levels.
template <class Number>
class Marginals {
 public:
  template <class Weight>
  Marginals(const Function& f, Weight weight)
      : lock_(f.manager()),
        memory_(lock_.manager()),
        // The order of the nodes decides how sums round, so it must not depend on the threads.
        diagram_(std::is_floating_point_v<Number> ? Diagram(f) : diagram_as_stored(f)),
        passages_(diagram_),
        uses_(count_uses(diagram_)),
        weight_of_(lock_.manager(), weight),
        below_(uses_.size()) {
    for (const std::vector<LevelRun>& runs : passages_.runs) {
      weights_.push_back(product(runs, nullptr));
    }
  }

  /// The weight of all solutions.
  Number sum_upwards() {
    for (std::size_t index = 0; index < diagram_.nodes().size(); ++index) {
      each_sign(index, [&](Edge edge, std::size_t slot) {
        below_[slot] = zero_;
        each_branch(edge, [&](std::uint32_t passage, Edge child) {
          add_product(below_[slot], weights_[passage], below(child));
        });
        memory_.add(2 * bytes_of(below_[slot]));  // The way down keeps a number per node too.
      });
    }
    return weights_.front() * below(diagram_.roots().front());
  }

  /// The weight of the solutions with each variable at 1. Call it once, after sum_upwards().
  std::vector<Number> spread_downwards() {
    std::vector<Number> above(below_.size(), zero_);
    std::vector<Number> around(weights_.size(), zero_);
    const auto follow = [&](const Number& reaching, std::uint32_t passage, Edge child) {
      add_product(around[passage], reaching, below(child));
      if (!child.is_leaf()) {
        add_product(above[signed_index(diagram_, child)], reaching, weights_[passage]);
      }
    };
    follow(one_, 0, diagram_.roots().front());
    for (std::size_t index = diagram_.nodes().size(); index-- > 0;) {
      each_sign(index, [&](Edge edge, std::size_t slot) {
        const Number reaching = std::move(above[slot]);
        each_branch(edge, [&](auto passage, Edge child) { follow(reaching, passage, child); });
      });
    }
    return by_variable(around);
  }

 private:
  template <class Visit>
  void each_sign(std::size_t index, Visit visit) const {
    if (index % 256 == 0) {
      checkpoint(lock_.manager());
    }
    for (int sign = 0; sign < (has_complement_edges(diagram_.kind()) ? 2 : 1); ++sign) {
      const Edge edge = negate_if(sign != 0, Edge::node(index));
      if (const std::size_t slot = signed_index(diagram_, edge); uses_[slot] != 0) {
        visit(edge, slot);
      }
    }
  }

  template <class Visit>
  void each_branch(Edge edge, Visit visit) const {
    const Node& node = diagram_.nodes()[edge.index()];
    for (const int branch : {0, 1}) {
      const Edge child = negate_if(edge.is_complemented(), branch == 0 ? node.lo : node.hi);
      if (!Place{child}.is_zero()) {
        visit(passages_.of_node[edge.index()][branch], child);
      }
    }
  }

  const Number& below(Edge edge) const {
    if (edge.is_leaf()) {
      return Place{edge}.is_zero() ? zero_ : one_;
    }
    return below_[signed_index(diagram_, edge)];
  }

  Number product(const std::vector<LevelRun>& runs, const LevelRun* left_out) const {
    Number result = one_;
    for (const LevelRun& run : runs) {
      if (&run != left_out) {
        result = result * weight_of_(run);
      }
    }
    return result;
  }

  std::vector<Number> by_variable(const std::vector<Number>& around) {
    const auto levels = static_cast<Level>(diagram_.variable_count());
    segments_.assign(2 * std::size_t{levels}, zero_);
    for (std::size_t passage = 0; passage < around.size(); ++passage) {
      checkpoint(lock_.manager());
      for (const LevelRun& run : passages_.runs[passage]) {
        // Once one variable of a chain is 1, the others are free, as on skipped levels.
        if (run.values != LevelRun::Values::zeros) {
          credit({0, 0, levels}, run, around[passage] * product(passages_.runs[passage], &run));
        }
      }
    }
    std::vector<Number> result(levels);
    if (levels > 0) {
      collect({0, 0, levels}, result);
    }
    return result;
  }

  /// A node of a balanced tree over the levels, numbered in preorder.
  struct Segment {
    std::size_t index;
    Level first;
    Level end;

    [[nodiscard]] Level middle() const { return (first + end) / 2; }
    [[nodiscard]] Segment upper() const { return {index + 1, first, middle()}; }
    [[nodiscard]] Segment lower() const { return {index + 2 * (middle() - first), middle(), end}; }
  };

  /// Adds the weight of all that lies outside a run of free levels to the segments that make it up.
  void credit(Segment segment, LevelRun run, const Number& outside) {
    if (run.length() == segment.end - segment.first) {
      segments_[segment.index] = segments_[segment.index] + outside;
    } else if (run.end <= segment.middle() || run.first >= segment.middle()) {
      credit(run.end <= segment.middle() ? segment.upper() : segment.lower(), run, outside);
    } else {
      credit_halves(segment, run, outside);
    }
  }

  void credit_halves(Segment segment, LevelRun run, const Number& outside) {
    const LevelRun upper{run.first, segment.middle()};
    const LevelRun lower{segment.middle(), run.end};
    credit(segment.upper(), upper, outside * weight_of_(lower));
    credit(segment.lower(), lower, outside * weight_of_(upper));
  }

  void collect(Segment segment, std::vector<Number>& result) {
    checkpoint(lock_.manager());
    const Number outside = std::move(segments_[segment.index]);
    const LevelRun run{segment.first, segment.end, LevelRun::Values::some_one};
    if (run.length() == 1) {
      result[diagram_.variable_at(run.first)] = outside * weight_of_(run);
      return;
    }
    credit_halves(segment, run, outside);
    collect(segment.upper(), result);
    collect(segment.lower(), result);
  }

  const Number zero_ = Number(0);
  const Number one_ = Number(1);
  OrderLock lock_;
  QueryMemory memory_;
  Diagram diagram_;
  Passages passages_;
  std::vector<std::uint32_t> uses_;
  RunWeights<Number> weight_of_;
  std::vector<Number> weights_;  // Of the passages.
  std::vector<Number> below_;    // By signed_index().
  std::vector<Number> segments_;
};

}  // namespace chaindd::detail
