#include <cmath>
#include <cstdio>
#include <quadtables/log.hpp>

int main() {
  constexpr auto rule = quadtables::log_rule<8>();
  const double sum = rule.integrate([](double x) { return std::cos(x); });
  std::printf("%.15f\n", sum);  // the integral of -cos(x) log x over [0, 1]: Si(1)
  return std::abs(sum - 0.946083070367183015) < 1e-15 ? 0 : 1;
}
