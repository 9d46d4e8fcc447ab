#include <chaindd/chaindd.hpp>
#include <iostream>

int main() {
  chaindd::Manager dd(chaindd::Kind::czdd, 4);
  chaindd::Function f = (dd.variable(0) & ~dd.variable(1)) | dd.variable(3);
  std::cout << f.node_count() << ' ' << f.count() << '\n';
}
