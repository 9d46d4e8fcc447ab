// The independent sets of the 8 by 8 grid graph: counted, sampled and optimised.
#include <chaindd/chaindd.hpp>
#include <iostream>
#include <random>

using namespace chaindd;

namespace {

constexpr Variable side = 8;
constexpr Variable vertices = side * side;

Function independent_sets(const Manager& dd) {
  std::vector<Set> edges;
  for (Variable vertex = 0; vertex < vertices; ++vertex) {
    if (vertex % side > 0) {
      edges.push_back({vertex - 1, vertex});
    }
    if (vertex >= side) {
      edges.push_back({vertex - side, vertex});
    }
  }
  return non_supersets(dd.one(), from_sets(dd, edges));
}

void draw(const char* title, const Set& set) {
  std::string cells(vertices, '.');
  for (const Variable vertex : set) {
    cells[vertex] = '#';
  }
  std::cout << '\n' << title << '\n';
  for (Variable row = 0; row < side; ++row) {
    std::cout << cells.substr(row * side, side) << '\n';
  }
}

}  // namespace

int main() {
  for (const Kind kind : all_kinds) {
    const Function sets = independent_sets(Manager(kind, vertices));
    std::cout << to_string(kind) << ": " << sets.node_count() << " nodes, " << sets.count()
              << " sets, " << maximal(sets).count() << " maximal\n";
  }

  const Function sets = independent_sets(Manager(Kind::czdd, vertices));
  std::mt19937_64 generator(1);
  draw("Drawn uniformly:", Ranking(sets).sample(generator));
  const std::vector<double> ones(vertices, 1);
  draw("A largest:", heaviest(sets, ones).value().set);
  draw("A smallest that cannot grow:", lightest(maximal(sets), ones).value().set);
}
