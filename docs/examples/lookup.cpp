#include <cmath>
#include <quadtables/lookup.hpp>

int main(int argc, char** /*argv*/) {
  const int n = 7 + argc;
  const quadtables::RuleVectors<double> rule = quadtables::find_log_rule(n, 2);
  const double sum = rule.integrate([](double x) { return x; });
  return std::abs(sum - 0.25) < 1e-15 ? 0 : 1;
}
