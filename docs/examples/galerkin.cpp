// Galerkin entries of log|x - y| for linear shape functions on straight elements of the plane.
#include <cmath>
#include <complex>
#include <cstdio>
#include <quadtables/integrals.hpp>

namespace {

using Point = std::complex<double>;

struct Element {
  Point from;
  Point to;
};

double shape(int i, double t) { return i == 0 ? 1 - t : t; }

// The integral of shape i on the element `test`, times shape j on `trial`, times log|x - y|.
double entry(Element test, int i, Element trial, int j) {
  const Point edge = trial.to - trial.from;
  const double length = std::abs(edge);
  const auto outer = [&](double s) {
    // x, in coordinates in which the trial element is [0, length].
    const Point z = (test.from - trial.from + s * (test.to - test.from)) * (length / edge);
    const auto density = [&](double y) { return shape(j, y / length); };
    return shape(i, s) * quadtables::integrate_log_near<2>(density, 0.0, length, z);
  };
  return std::abs(test.to - test.from) *
         (quadtables::integrate_log_mixed<24>(outer, 0.0, 0.5, 0.0) +
          quadtables::integrate_log_mixed<24>(outer, 0.5, 1.0, 1.0));
}

double total(Element test, Element trial) {
  return entry(test, 0, trial, 0) + entry(test, 0, trial, 1) + entry(test, 1, trial, 0) +
         entry(test, 1, trial, 1);
}

}  // namespace

int main() {
  const double log2 = std::log(2.0);
  const double pi = std::acos(-1.0);
  const Element unit = {0, 1};
  const double h = 0x1p-30;
  const Element tiny = {{1000, 7}, {1000, 7 + h}};
  // Each against its closed form.
  const double errors[] = {
      entry(unit, 0, unit, 0) + 7.0 / 16,
      entry(unit, 0, unit, 1) + 5.0 / 16,
      entry(tiny, 1, tiny, 1) / (h * h) - (std::log(h) / 4 - 7.0 / 16),
      total(unit, {1, 2}) - (2 * log2 - 1.5),
      entry(unit, 1, {1, 2}, 0) - (2 * log2 / 3 - 29.0 / 48),
      total(unit, {1, 3}) - (4.5 * std::log(3.0) - 2 * log2 - 3),
      total({1, 3}, unit) - (4.5 * std::log(3.0) - 2 * log2 - 3),
      total(unit, {1, {1, 1}}) - (log2 + pi / 2 - 3) / 2,
  };
  double worst = 0;
  for (const double error : errors) {
    std::printf("%.1e\n", error);
    if (std::isnan(error) || std::abs(error) > worst) worst = std::abs(error);
  }
  std::printf("the largest error is %.1e\n", worst);
  return worst < 1e-14 ? 0 : 1;
}
