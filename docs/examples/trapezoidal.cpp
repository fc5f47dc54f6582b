// Corrected trapezoidal rules on a periodic log kernel. Prints the table of docs/choosing.md.
#include <cmath>
#include <cstdio>
#include <numbers>

#include <quadtables/engine.hpp>

namespace qe = quadtables::engine;

constexpr double period = 2 * std::numbers::pi;

// The singularity of the periodic F is at 0. For kapur-rokhlin the offset is 1.
double corrected_sum(double (*F)(double), int steps, const qe::TypedRule<double>& rule,
                     int offset) {
  const double h = period / steps;
  double sum = 0;
  for (int k = offset; k <= steps - offset; ++k) sum += F(k * h);
  for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
    sum += rule.weights[i] * (F(rule.nodes[i] * h) + F(-rule.nodes[i] * h));
  }
  return h * sum;
}

double kernel(double x) { return std::log(std::abs(2 * std::sin(x / 2))) * std::cos(8 * x); }

/// Prints a row, and returns its last error.
double print_row(const char* name, const qe::TypedRule<double>& rule, int offset) {
  std::printf("| %s |", name);
  double error = 0;
  for (const int steps : {32, 64, 128, 256}) {
    error = std::abs(corrected_sum(kernel, steps, rule, offset) + period / 16);
    error < 1e-14 ? std::printf(" rounding |") : std::printf(" %.0e |", error);
  }
  std::printf("\n");
  return error;
}

int main() {
  const auto kapur_rokhlin = [](const char* order) {
    return qe::round_rule_as<double>({qe::Weight::named("kapur-rokhlin", {{"order", order}})});
  };
  const auto alpert = [](const char* order) {
    return qe::round_rule_as<double>(
        {qe::Weight::named("alpert", {{"end", "log"}, {"order", order}})});
  };
  bool right = print_row("The point 0 left out", {}, 1) > 1e-2;
  right &= print_row("`kapur-rokhlin --order 6`", kapur_rokhlin("6"), 1) < 1e-4;
  right &= print_row("`kapur-rokhlin --order 10`", kapur_rokhlin("10"), 1) < 1e-6;
  right &= print_row("`alpert --end log --order 6`", alpert("6"), 3) < 1e-8;
  right &= print_row("`alpert --end log --order 10`", alpert("10"), 6) < 1e-13;
  right &= print_row("`alpert --end log --order 16`", alpert("16"), 10) < 1e-13;
  return right ? 0 : 1;
}
