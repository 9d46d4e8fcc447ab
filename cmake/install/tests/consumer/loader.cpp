#include <chaindd/io.hpp>
#include <iostream>

int main(int /*argc*/, char** argv) {
  const chaindd::io::Model model = chaindd::io::load(argv[1], chaindd::Kind::cbdd);
  std::cout << model.manager.variable_count() << ' ' << model.outputs.front().count() << '\n';
}
