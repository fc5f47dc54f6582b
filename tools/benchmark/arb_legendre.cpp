// arb-legendre N DIGITS: Arb's own Gauss-Legendre rule, all N roots, on one thread. It is the
// yardstick for what rigour costs where the best known method applies.
#include <cstdio>
#include <cstdlib>

#include <quadtables/engine/numbers.hpp>

int main(int count, char** words) {
  const long n = count == 3 ? std::atol(words[1]) : 0;
  const long digits = count == 3 ? std::atol(words[2]) : 0;
  if (n < 1 || digits < 1) {
    std::fputs("usage: arb-legendre N DIGITS\n", stderr);
    return 2;
  }
  quadtables::engine::Ball node;
  quadtables::engine::Ball weight;
  for (long k = 0; k < n; ++k) {
    arb_hypgeom_legendre_p_ui_root(node.get(), weight.get(), n, k, digits * 10 / 3 + 20);
    arb_printn(node.get(), digits, ARB_STR_NO_RADIUS);
    std::putchar(' ');
    arb_printn(weight.get(), digits, ARB_STR_NO_RADIUS);
    std::putchar('\n');
  }
  return 0;
}
