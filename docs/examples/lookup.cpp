#include <cmath>
#include <quadtables/lookup.hpp>

int main(int argc, char** /*argv*/) {
  const int n = 7 + argc;
  const quadtables::RuleVectors<double> rule = quadtables::find_log_rule(n, 2);
  const double sum = rule.integrate([](double x) { return x; });

  // The integral of x log|x - 1| over [0, 2].
  const auto element = quadtables::find_log_element_rule(n, 1, 0.0, 2.0, 1.0);
  const double integral = element.integrate([](double x) { return x; });

  return std::abs(sum - 0.25) + std::abs(integral + 2) < 2e-15 ? 0 : 1;
}
