#include "sources/source.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

constexpr std::uint64_t widest_factor = 128;
constexpr std::uint64_t tiny_factor = 10;

/// Adds one partial product after another, each through a row of full adders.
Program multiplier_program(unsigned n) {
  Emitter emit;
  std::vector<Operand> product(2 * std::size_t{n}, Operand::constant(false));
  for (unsigned j = 0; j < n; ++j) {
    Operand carry = Operand::constant(false);
    for (unsigned i = 0; i < n; ++i) {
      const Operand term = emit.conjoin({Operand::variable(i), Operand::variable(n + j)});
      const Operand half = emit.exclusive_or({product[i + j], term});
      const Operand generated = emit.conjoin({product[i + j], term});
      product[i + j] = emit.exclusive_or({half, carry});
      carry = emit.disjoin({generated, emit.conjoin({half, carry})});
    }
    product[n + j] = carry;
  }
  return emit.finish(std::move(product));
}

Workload load_multiplier(const std::string& /*argument*/, const Parameters& parameters) {
  const std::size_t n = parameters.number("n");
  const auto numbered = [](std::string_view letters, std::size_t count) {
    std::vector<std::string> names;
    for (const char letter : letters) {
      for (std::size_t i = 0; i < count; ++i) {
        names.push_back(letter + std::to_string(i));
      }
    }
    return names;
  };
  return {.variable_count = 2 * n,
          .variable_names = numbered("ab", n),
          .output_names = numbered("p", 2 * n),
          .recipe = multiplier_program(static_cast<unsigned>(n))};
}

}  // namespace

Source multiplier_source() {
  return {
      .name = "multiplier",
      .summary = "the product of two n-bit numbers",
      .parameters = {Parameter::number("n", "the bits of a factor", widest_factor, tiny_factor)},
      .load = load_multiplier};
}

}  // namespace chaindd::harness
