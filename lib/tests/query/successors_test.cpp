#include <set>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

/// The definitions on truth tables: strings of '0' and '1' whose halves are the cofactors.
class TableSuccessor {
 public:
  TableSuccessor(Successor kind, const std::vector<std::string>& roots) : kind_(kind) {
    for (const std::string& root : roots) {
      visit(root);
    }
  }

  [[nodiscard]] std::size_t size() const {
    std::set<std::string> classes;
    for (const std::string& f : nodes_) {
      const std::string swapped = high(f) + low(f);
      classes.insert(
          kind_ == Successor::rexbdd ? std::min({f, swapped, negated(f), negated(swapped)}) : f);
    }
    return classes.size();
  }

 private:
  struct Link {
    std::string label;
    std::string target;
    friend bool operator==(const Link&, const Link&) = default;
  };

  static std::string low(const std::string& f) { return f.substr(0, f.size() / 2); }
  static std::string high(const std::string& f) { return f.substr(f.size() / 2); }
  static std::string negated(std::string f) {
    for (char& value : f) {
      value = value == '0' ? '1' : '0';
    }
    return f;
  }

  static std::string tagged_target(std::string f) {
    while (f.size() > 1 && low(f) == high(f)) {
      f = low(f);
    }
    while (f.size() > 1 && high(f).find('1') == std::string::npos) {
      f = low(f);
    }
    return f;
  }

  [[nodiscard]] Link link_to(const std::string& f) const {
    if (f.size() == 1) {
      return {"", f};
    }
    const std::array links{link_to(low(f)), link_to(high(f))};
    const std::array<std::string, 2> sides{"low", "high"};
    const std::string values = kind_ == Successor::rexbdd ? "01" : "0";
    for (const char value : kind_ == Successor::rexbdd ? values : "") {
      for (const std::size_t side : {0, 1}) {
        const auto& [label, target] = links.at(side);
        const std::string rule = sides.at(side) + value;
        if (links.at(1 - side) == Link{"", target} &&
            (label == "all" + rule || (label == "any" + rule && 4 * target.size() == f.size()))) {
          return {"all" + rule, target};
        }
      }
    }
    if (links[0] == links[1] && links[0].label.empty()) {
      return links[0];
    }
    for (const std::size_t side : {0, 1}) {
      for (const char value : values) {
        const auto& [label, target] = links.at(1 - side);
        const std::string rule = "any" + sides.at(side) + value;
        if (links.at(side) == Link{"", {value}} &&
            (label == rule || 2 * target.size() == f.size())) {
          return {rule, target};
        }
      }
    }
    return {"", f};
  }

  void visit(const std::string& f) {
    const std::string target = kind_ == Successor::tbdd ? tagged_target(f) : link_to(f).target;
    if (target.size() > 1 && nodes_.insert(target).second) {
      visit(low(target));
      visit(high(target));
    }
  }

  Successor kind_;
  std::set<std::string> nodes_;
};

Mask mask_of_row(Mask row, const Order& order) {
  Mask mask = 0;
  for (const Variable digit : set_of(row)) {
    mask |= 1U << order[order.size() - 1 - digit];
  }
  return mask;
}

std::string rows_in_order(const Table& table, const Order& order) {
  std::string rows;
  for (Mask row = 0; row < table.size(); ++row) {
    rows += table[mask_of_row(row, order)] ? '1' : '0';
  }
  return rows;
}

bool follow_labels(const LabelledDiagram& graph, const Order& order, Mask mask) {
  using Rule = LabelledEdge::Rule;
  LabelledEdge edge = graph.roots.front();
  for (std::size_t level = 0;;) {
    const std::size_t end =
        edge.target.is_leaf() ? order.size() : graph.nodes[edge.target.index()].level;
    std::array<bool, 2> seen{};
    for (; level < end; ++level) {
      const Mask bit = mask >> order[level] & 1U;
      seen.at(bit) = true;
      if (bit == 1 && level + edge.zeros >= end) {
        return false;
      }
    }
    if ((edge.rule == Rule::any_low && seen[0]) || (edge.rule == Rule::any_high && seen[1]) ||
        (edge.rule == Rule::all_low && !seen[1]) || (edge.rule == Rule::all_high && !seen[0])) {
      return edge.value;
    }
    if (edge.target.is_leaf()) {
      return edge.target.leaf_value();
    }
    const LabelledNode& node = graph.nodes[edge.target.index()];
    edge = (mask >> order[level++] & 1U) == 1 ? node.hi : node.lo;
  }
}

CHAINDD_SUITE_OF_KINDS(Successors);

TEST_P(Successors, HaveTheSizesThatTruthTablesGive) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    const Order order = f.manager().order();
    const Table other = random.coin() ? ~table : random.table(order);
    const std::vector both{f, build(f.manager(), other)};
    const std::vector rows{rows_in_order(table, order), rows_in_order(other, order)};
    const Diagram bdd(build(make_manager(Kind::bdd, order), table));
    for (const Successor kind : all_successors) {
      SCOPED_TRACE(to_string(kind));
      EXPECT_EQ(successor_size(f, kind).inner_nodes, TableSuccessor(kind, {rows[0]}).size());
      EXPECT_EQ(successor_size(both, kind).inner_nodes, TableSuccessor(kind, rows).size());
      EXPECT_EQ(successor_size(f, kind).leaves, bdd.nodes().empty() ? 1 : 2);
    }
  });
}

TEST_P(Successors, HaveLabelsThatSpellTheFunction) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random&) {
    const Order order = f.manager().order();
    for (const Successor kind : all_successors) {
      const LabelledDiagram graph = successor_diagram(Diagram(f), kind);
      const auto holds = [&](Mask mask) { return follow_labels(graph, order, mask); };
      EXPECT_EQ(Table(table.variables(), holds), table) << to_string(kind);
    }
  });
}

TEST_P(Successors, CrossLongChainsAsTheyDoSingleLevels) {
  for (unsigned seed = 0; seed < 24 / thinning; ++seed) {
    Random random(seed);
    const Order order = natural_order(120);
    const Levelized model = random.chained_function(levelized_zero(order));
    Builder levels(Kind::bdd, order.size());
    const Diagram unreduced = levels.finish({bottom_up(
        model, [&](bool value) { return levels.leaf(value); },
        [&](Level level, Edge lo, Edge hi) { return levels.node(level, lo, hi); })});
    const Function f = build(manager_in(order), model);
    for (const Successor kind : all_successors) {
      EXPECT_EQ(successor_size(f, kind).nodes(), successor_size(unreduced, kind).nodes())
          << to_string(kind) << ", seed " << seed;
    }
  }
}

TEST(SuccessorSums, OverAllFunctionsOfFourVariablesAreThoseOfTheAuthorsPrograms) {
  std::array<std::size_t, 3> sums{};
  for (unsigned rows = 0; rows < 1U << 16U; ++rows) {
    Builder tree(Kind::bdd, 4);
    const auto grow = [&](const auto& self, Level level, unsigned row) -> Edge {
      return level == 4 ? tree.leaf((rows >> row & 1U) == 1)
                        : tree.node(level, self(self, level + 1, 2 * row),
                                    self(self, level + 1, 2 * row + 1));
    };
    const Diagram diagram = tree.finish({grow(grow, 0, 0)});
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums.at(i) += successor_size(diagram, all_successors.at(i)).inner_nodes;
    }
  }
  EXPECT_THAT(sums, testing::ElementsAre(389'633, 354'156, 301'688));
}

// Level by level, these would take 2^36 and 2^33 steps.
TEST(SuccessorSizes, CostWhatTheyAddAndNotTheLevelsThatTheySpan) {
  constexpr Level levels = 1U << 24U;
  Builder sparse(Kind::zdd, levels);
  std::vector<Edge> singletons;
  for (Level level = 0; level < levels; level += 1U << 12U) {
    singletons.push_back(sparse.node(level, sparse.leaf(false), sparse.leaf(true)));
  }
  const Diagram skips = sparse.finish(singletons);
  for (const Successor kind : all_successors) {
    EXPECT_EQ(successor_size(skips, kind).inner_nodes, singletons.size());
  }

  constexpr Level length = 1U << 17U;
  Builder dense(Kind::cbdd, length);
  std::vector<Edge> suffixes;
  for (Level level = 0; level < length; ++level) {
    suffixes.push_back(dense.chain(level, length - 1, dense.leaf(false), dense.leaf(true)));
  }
  EXPECT_EQ(successor_size(dense.finish(suffixes), Successor::tbdd).inner_nodes, length);
}

TEST(SuccessorSizes, KeepToTheQueryMemoryLimit) {
  constexpr Variable count = 100'000;
  Manager dd(Kind::cbdd, count);
  const Function some_one =
      ~from_sets(dd, std::vector<Set>(1));  // One node, and as a tagged BDD one per level.
  dd.set_query_memory_limit(500'000);
  EXPECT_THROW(successor_size(some_one, Successor::tbdd), MemoryLimitError);
  dd.set_query_memory_limit(100'000'000);
  EXPECT_GT(successor_size(some_one, Successor::tbdd).nodes(), count / 2);
}

TEST(SuccessorSizes, ObeyTheManager) {
  Manager dd(Kind::cbdd, 100'000);
  const Function any = ~from_sets(dd, {{}});
  dd.cancel();
  EXPECT_THROW(successor_size(any, Successor::tbdd), CancelledError);
  EXPECT_EQ(successor_size(any, Successor::tbdd).nodes(), 100'002);
  EXPECT_EQ(successor_size(std::vector{dd.zero(), dd.one()}, Successor::esrbdd).nodes(), 2);
  EXPECT_REFUSED(successor_size(Function(), Successor::tbdd), "empty");
  EXPECT_EQ(parse_successor("rexbdd"), Successor::rexbdd);
  EXPECT_EQ(parse_successor("bdd"), std::nullopt);
}

}  // namespace
}  // namespace chaindd::test
