#include <bdd.h>

int main(void) {
  bdd_init(1000, 100);
  bdd_setvarnum(3);
  printf("%.0f\n", bdd_satcount(bdd_or(bdd_ithvar(0), bdd_ithvar(2))));
  return 0;
}
