#include "networks.hpp"

#include <random>

namespace chaindd::bench {

std::vector<Update> random_network(unsigned bits) {
  constexpr unsigned reach = 4;
  std::mt19937 generator(2018);
  std::vector<Update> network(bits);
  for (unsigned bit = 0; bit < bits; ++bit) {
    std::vector<unsigned> near;
    for (unsigned other = std::max(bit, reach) - reach; other < std::min(bits, bit + reach + 1);
         ++other) {
      near.push_back(other);
    }
    for (unsigned& input : network[bit].inputs) {
      std::swap(near[generator() % near.size()], near.back());
      input = near.back();
      near.pop_back();
    }
    network[bit].truth_table = static_cast<std::uint8_t>(generator());
  }
  return network;
}

}  // namespace chaindd::bench
