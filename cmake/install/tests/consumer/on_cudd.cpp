#include <cuddObj.hh>

int main() {
  const Cudd dd(3);
  std::cout << (dd.bddVar(0) | dd.bddVar(2)).CountMinterm(3) << '\n';
}
