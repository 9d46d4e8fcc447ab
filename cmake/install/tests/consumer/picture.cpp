#include <chaindd/chaindd.hpp>
#include <chaindd/viz.hpp>
#include <iostream>

int main() {
  chaindd::Manager dd(chaindd::Kind::cbdd, {"a", "b", "c"});
  chaindd::Function f = dd.variable("a") | dd.variable("b") | dd.variable("c");
  std::cout << chaindd::viz::draw(f, chaindd::viz::Format::svg);
}
