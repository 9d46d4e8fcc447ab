#include "order/bisection.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

namespace chaindd::io {
namespace {

/// Improves bisections of one hypergraph by passes of single moves.
class Refiner {
 public:
  /// Weight beyond the limit, then the cut, then the heavier side. Less is better.
  using Quality = std::tuple<Index, std::int64_t, Index>;

  Refiner(const Hypergraph& graph, const Lists& nets_of, Index limit)
      : graph_(graph), nets_of_(nets_of), limit_(limit) {}

  Quality refine(Sides& sides) {
    constexpr int max_passes = 4;
    sides_ = std::move(sides);
    sides_.insert(sides_.end(), {0, 1});
    for (int pass = 0; pass < max_passes && improve(); ++pass) {
    }
    sides_.resize(graph_.size());
    sides = std::move(sides_);
    return best_;
  }

 private:
  using Queue = std::priority_queue<std::pair<std::int64_t, Index>>;

  [[nodiscard]] Quality quality() const {
    const Index heavier = std::max(weights_[0], weights_[1]);
    return {heavier - std::min(heavier, limit_), cut_, heavier};
  }

  void start_pass() {
    pins_.assign(graph_.nets.size(), {});
    gains_.assign(sides_.size(), 0);
    locked_.assign(graph_.size(), 0);
    locked_.insert(locked_.end(), {1, 1});
    weights_ = {};
    cut_ = 0;
    for (Index net = 0; net < graph_.nets.size(); ++net) {
      for (const Index pin : graph_.nets[net]) {
        ++pins_[net][sides_[pin]];
      }
      const std::int64_t weight = graph_.net_weights[net];
      const bool is_cut = pins_[net][0] != 0 && pins_[net][1] != 0;
      cut_ += is_cut ? weight : 0;
      for (const Index pin : graph_.nets[net]) {
        gains_[pin] += !is_cut ? -weight : pins_[net][sides_[pin]] == 1 ? weight : 0;
      }
    }
    std::array<Queue::container_type, 2> entries;
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      weights_[sides_[vertex]] += graph_.vertex_weights[vertex];
      entries[sides_[vertex]].emplace_back(gains_[vertex], vertex);
    }
    queues_ = {Queue({}, std::move(entries[0])), Queue({}, std::move(entries[1]))};
  }

  /// Moves vertices, each once and also for the worse, and keeps the best state on the way.
  bool improve() {
    constexpr std::size_t patience = 40;
    start_pass();
    best_ = quality();
    std::vector<Index> since_best;
    bool improved = false;
    for (Index vertex = 0; since_best.size() < patience && (vertex = choose()) != no_index;) {
      move(vertex);
      since_best.push_back(vertex);
      if (quality() < best_) {
        best_ = quality();
        since_best.clear();
        improved = true;
      }
    }
    for (const Index vertex : since_best) {
      sides_[vertex] ^= 1U;
    }
    return improved;
  }

  Index choose() {
    Index chosen = no_index;
    const unsigned heavier = weights_[1] > weights_[0] ? 1 : 0;
    for (const unsigned side : {heavier, 1 - heavier}) {
      Queue& queue = queues_[side];
      while (!queue.empty() && (locked_[queue.top().second] != 0 ||
                                gains_[queue.top().second] != queue.top().first)) {
        queue.pop();
      }
      if (!queue.empty() && weights_[1 - side] <= limit_ &&
          (chosen == no_index || queue.top().first > gains_[chosen])) {
        chosen = queue.top().second;
      }
    }
    return chosen;
  }

  void move(Index vertex) {
    const unsigned from = sides_[vertex];
    const unsigned to = 1 - from;
    locked_[vertex] = 1;
    sides_[vertex] = static_cast<std::uint8_t>(to);
    weights_[from] -= graph_.vertex_weights[vertex];
    weights_[to] += graph_.vertex_weights[vertex];
    cut_ -= gains_[vertex];
    for (const Index net : nets_of_[vertex]) {
      const Index were_there = pins_[net][to]++;
      const Index are_left = --pins_[net][from];
      const std::int64_t weight = graph_.net_weights[net];
      std::array<std::int64_t, 2> change{};
      change[from] = (were_there == 0 ? weight : 0) + (are_left == 1 ? weight : 0);
      change[to] = -(were_there == 1 ? weight : 0) - (are_left == 0 ? weight : 0);
      if (were_there > 1 && are_left > 1) {
        continue;
      }
      for (const Index pin : graph_.nets[net]) {
        if (locked_[pin] == 0 && change[sides_[pin]] != 0) {
          queues_[sides_[pin]].emplace(gains_[pin] += change[sides_[pin]], pin);
        }
      }
    }
  }

  const Hypergraph& graph_;
  const Lists& nets_of_;
  Index limit_;
  Sides sides_;  // With the terminals, like the next two.
  std::vector<std::uint8_t> locked_;
  std::vector<std::int64_t> gains_;
  std::vector<std::array<Index, 2>> pins_;  // Of each net on each side.
  std::array<Queue, 2> queues_;             // Entries whose gain is out of date are skipped.
  std::array<Index, 2> weights_{};
  std::int64_t cut_ = 0;
  Quality best_;
};

std::vector<Index> shuffled(Index count, Random& random) {
  std::vector<Index> all = indices(count);
  for (Index i = count; i > 1; --i) {
    std::swap(all[i - 1], all[random() % i]);
  }
  return all;
}

/// Lets each vertex join the cluster that it has most in common with. Returns how many there are.
Index cluster(const Hypergraph& graph, const Lists& nets_of, Index max_weight, Random& random,
              std::vector<Index>& image) {
  constexpr std::size_t sample = 16;  // Of a large net's pins, which keeps this linear.
  constexpr std::uint64_t unit = 1U << 16U;
  std::vector<Index> leader = indices(graph.size());
  std::vector<Index> weights = graph.vertex_weights;
  std::vector<std::uint64_t> ties(graph.size());
  std::vector<Index> neighbours;
  for (const Index vertex : shuffled(graph.size(), random)) {
    if (weights[vertex] != graph.vertex_weights[vertex]) {
      continue;
    }
    for (const Index net : nets_of[vertex]) {
      const IndexSpan pins = graph.nets[net];
      const std::size_t first = pins.size() > sample ? random() % (pins.size() - sample + 1) : 0;
      const std::uint64_t tie = 1 + unit * graph.net_weights[net] / (pins.size() - 1);
      for (const Index pin : pins.subspan(first, std::min(sample, pins.size()))) {
        if (pin != vertex && pin < graph.size() && (ties[leader[pin]] += tie) == tie) {
          neighbours.push_back(leader[pin]);
        }
      }
    }
    std::uint64_t best = 0;
    for (const Index other : neighbours) {
      const std::uint64_t tie = 1 + std::exchange(ties[other], 0) / weights[other];
      if (tie > best && weights[other] + weights[vertex] <= max_weight) {
        best = tie;
        leader[vertex] = other;
      }
    }
    neighbours.clear();
    weights[leader[vertex]] += best != 0 ? weights[vertex] : 0;
  }
  Index count = 0;
  image.resize(graph.size());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    image[vertex] = leader[vertex] == vertex ? count++ : 0;
  }
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    image[vertex] = image[leader[vertex]];
  }
  image.insert(image.end(), {count, count + 1});
  return count;
}

/// The best of some bisections that grow from one vertex.
Sides grow(Refiner& refiner, Index vertices, Random& random) {
  Sides best;
  Refiner::Quality best_quality;
  for (Index attempt = 0; attempt < std::min<Index>(4, (vertices + 3) / 4); ++attempt) {
    Sides sides(vertices, static_cast<std::uint8_t>(attempt % 2));
    sides[random() % vertices] ^= 1U;
    if (const auto quality = refiner.refine(sides); best.empty() || quality < best_quality) {
      best = std::move(sides);
      best_quality = quality;
    }
  }
  return best;
}

}  // namespace

Hypergraph Hypergraph::mapped(IndexSpan image, Index count) const {
  Hypergraph result{{}, {}, std::vector<Index>(count)};
  for (Index vertex = 0; vertex < size(); ++vertex) {
    if (image[vertex] < count) {
      result.vertex_weights[image[vertex]] += vertex_weights[vertex];
    }
  }
  Lists all;
  std::vector<Index> weights;
  std::vector<Index> pins;
  std::vector<Index> last_net(count + 2, no_index);
  for (Index net = 0; net < nets.size(); ++net) {
    pins.clear();
    for (const Index pin : nets[net]) {
      if (std::exchange(last_net[image[pin]], net) != net) {
        pins.push_back(image[pin]);
      }
    }
    if (pins.size() > 1 && (last_net[count] != net || last_net[count + 1] != net)) {
      std::ranges::sort(pins);
      all.add(pins);
      weights.push_back(net_weights[net]);
    }
  }
  std::vector<Index> merged = all.first_equals();
  for (Index net = 0; net < all.size(); ++net) {
    if (merged[net] == net) {
      merged[net] = result.nets.size();
      result.nets.add(all[net]);
      result.net_weights.push_back(weights[net]);
    } else {
      result.net_weights[merged[merged[net]]] += weights[net];
    }
  }
  return result;
}

Sides bisect(const Hypergraph& graph, unsigned percent, Random& random) {
  constexpr Index coarse_enough = 32;
  const std::uint64_t total = std::reduce(graph.vertex_weights.begin(), graph.vertex_weights.end());
  const auto limit = static_cast<Index>(std::max(total * percent / 100, (total + 1) / 2));
  const Lists nets_of = graph.nets.transposed(graph.size() + 2);
  Refiner refiner(graph, nets_of, limit);
  std::vector<Index> image;
  const Index clusters =
      graph.size() <= coarse_enough
          ? graph.size()
          : cluster(graph, nets_of, static_cast<Index>(total / 10), random, image);
  if (clusters >= graph.size() - graph.size() / 10) {
    return grow(refiner, graph.size(), random);
  }
  const Sides coarse = bisect(graph.mapped(image, clusters), percent, random);
  Sides sides(graph.size());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    sides[vertex] = coarse[image[vertex]];
  }
  refiner.refine(sides);
  return sides;
}

}  // namespace chaindd::io
