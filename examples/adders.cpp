// Proves a Kogge-Stone adder equal to a ripple-carry adder, and finds the input that breaks a
// faulty one.
#include <chaindd/chaindd.hpp>
#include <cstdint>
#include <iostream>

using namespace chaindd;

namespace {

constexpr unsigned width = 32;
constexpr unsigned no_fault = width;
using Word = std::vector<Function>;

Word ripple_carry(const Word& a, const Word& b) {
  Word sum;
  Function carry = a[0].manager().zero();
  for (unsigned bit = 0; bit < width; ++bit) {
    sum.push_back(a[bit] ^ b[bit] ^ carry);
    carry = ite(a[bit] ^ b[bit], carry, a[bit]);
  }
  sum.push_back(carry);
  return sum;
}

// At `faulty_bit`, the last stage's carry cell is missing.
Word kogge_stone(const Word& a, const Word& b, unsigned faulty_bit) {
  Word generate;
  Word propagate;
  for (unsigned bit = 0; bit < width; ++bit) {
    generate.push_back(a[bit] & b[bit]);
    propagate.push_back(a[bit] ^ b[bit]);
  }
  Word sum = propagate;
  for (unsigned span = 1; span < width; span *= 2) {
    for (unsigned bit = width - 1; bit >= span; --bit) {
      if (bit != faulty_bit || 2 * span < width) {
        generate[bit] |= propagate[bit] & generate[bit - span];
      }
      propagate[bit] &= propagate[bit - span];
    }
  }
  for (unsigned bit = 1; bit < width; ++bit) {
    sum[bit] ^= generate[bit - 1];
  }
  sum.push_back(generate.back());
  return sum;
}

}  // namespace

int main() {
  for (const Kind kind : all_kinds) {
    const Manager dd(kind, 2 * width);
    Word a;
    Word b;
    for (unsigned bit = 0; bit < width; ++bit) {
      a.push_back(dd.variable(2 * bit));
      b.push_back(dd.variable(2 * bit + 1));
    }
    const Word sum = ripple_carry(a, b);
    const bool equal = kogge_stone(a, b, no_fault) == sum;

    const Word faulty = kogge_stone(a, b, 20);
    Function differ = dd.zero();
    for (unsigned bit = 0; bit <= width; ++bit) {
      differ |= faulty[bit] ^ sum[bit];
    }
    const WeightedSet fewest_ones = lightest(differ, std::vector<double>(2 * width, 1)).value();
    std::uint32_t operands[2] = {};
    for (const Variable variable : fewest_ones.set) {
      operands[variable % 2] |= 1U << (variable / 2);
    }

    std::cout << to_string(kind) << ": " << node_count(sum) << " nodes, the adders are "
              << (equal ? "equal" : "different") << ", the faulty one fails on " << operands[0]
              << " + " << operands[1] << '\n';
  }
}
