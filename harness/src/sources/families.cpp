#include <array>
#include <chaindd/builder.hpp>

#include "sources/source.hpp"

// The paper's example and the families of k. Each is described in the kind where that is shortest.
namespace chaindd::harness {
namespace {

constexpr std::uint64_t largest_k = 10'000'000;
constexpr std::uint64_t tiny_k = 20'000;

Workload one_output(Diagram diagram) {
  const std::size_t variables = diagram.variable_count();
  return {.variable_count = variables, .output_names = {"f"}, .recipe = std::move(diagram)};
}

/// S = {0001, 0011, 0101, 0111, 1000}
Diagram paper_example() {
  Builder bdd(Kind::bdd, 4);
  Edge rest_are_zero = bdd.leaf(true);
  for (Level level = 3; level >= 1; --level) {
    rest_are_zero = bdd.node(level, rest_are_zero, bdd.leaf(false));
  }
  const Edge last_is_one = bdd.node(3, bdd.leaf(false), bdd.leaf(true));
  return bdd.finish({bdd.node(0, last_is_one, rest_are_zero)});
}

Diagram worst_3x(Level k) {
  Builder zdd(Kind::zdd, 3 * k + 2);
  std::array pair{zdd.node(3 * k, zdd.leaf(false), zdd.leaf(true)),
                  zdd.node(3 * k + 1, zdd.leaf(false), zdd.leaf(true))};
  for (Level i = k - 1; i >= 1; --i) {
    pair = {zdd.node(3 * i, pair[0], pair[1]), zdd.node(3 * i + 1, pair[1], pair[0])};
  }
  return zdd.finish({zdd.node(0, pair[0], pair[1])});
}

Diagram worst_2x(Level k) {
  Builder bdd(Kind::bdd, 2 * k + 1);
  Edge after_next = bdd.leaf(true);
  Edge next = bdd.node(2 * k, bdd.leaf(false), bdd.leaf(true));
  for (Level level = 2 * k; level-- > 0;) {
    after_next = std::exchange(next, bdd.node(level, after_next, next));
  }
  return bdd.finish({next});
}

Diagram or_chain(Level k) {
  Builder cbdd(Kind::cbdd, k);
  return cbdd.finish({cbdd.chain(0, k - 1, cbdd.leaf(false), cbdd.leaf(true))});
}

Diagram zero_chain(Level k) {
  Builder zdd(Kind::zdd, k);
  return zdd.finish({zdd.leaf(true)});
}

Diagram free_chain(Level k) {
  Builder bdd(Kind::bdd, k);
  return bdd.finish({bdd.node(k - 1, bdd.leaf(false), bdd.leaf(true))});
}

template <Diagram (*describe)(Level)>
Source family_source(const char* name, const char* summary) {
  return {.name = name,
          .summary = summary,
          .parameters = {Parameter::number("k", "the member of a family", largest_k, tiny_k)},
          .load = [](const std::string&, const Parameters& parameters) {
            return one_output(describe(static_cast<Level>(parameters.number("k"))));
          }};
}

}  // namespace

Source example_source() {
  return {
      .name = "example",
      .summary = "the paper's set S = {0001, 0011, 0101, 0111, 1000}",
      .load = [](const std::string&, const Parameters&) { return one_output(paper_example()); }};
}

Source worst_3x_source() {
  return family_source<worst_3x>("worst-3x", "a CBDD nearly 3 times its CZDD");
}

Source worst_2x_source() {
  return family_source<worst_2x>("worst-2x", "a CZDD nearly twice its BDD");
}

Source or_chain_source() { return family_source<or_chain>("or-chain", "the OR of k variables"); }

Source zero_chain_source() {
  return family_source<zero_chain>("zero-chain", "all of k variables are 0");
}

Source free_chain_source() {
  return family_source<free_chain>("free-chain", "the last of k variables");
}

}  // namespace chaindd::harness
