#include <cmath>
#include <cstdio>
#include <quadtables/integrals.hpp>

int main() {  // the integral of cos(x) log|x - 2.25| over the element [2, 3]
  const auto f = [](double x) { return std::cos(x); };
  std::printf("%.14f\n", quadtables::integrate_log<8>(f, 2.0, 3.0, 2.25));  // 1.07306617447927
}
