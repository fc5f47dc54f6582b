#include <cmath>
#include <cstdio>
#include <quadtables/integrals.hpp>

int main() {
  // The integral from -2 to 3 of cos(x) log^2 |x - 1|.
  const auto f = [](double x) { return std::cos(x); };
  const double integral = quadtables::integrate_log<16, 2>(f, -2.0, 3.0, 1.0);

  // The same as nodes and weights, for an assembly loop.
  const auto rule = quadtables::log_element_rule<16, 2>(-2.0, 3.0, 1.0);
  double sum = 0;
  for (const auto point : rule) sum += point.weight * f(point.node);

  std::printf("%.14f %.14f\n", integral, sum);
  const double expected = 2.0892489532417999;
  return std::abs(integral - expected) < 1e-14 && std::abs(sum - expected) < 1e-14 ? 0 : 1;
}
