// The single-layer potential of the density cos(k t) on a circle, at a point of the circle.
#include <cmath>
#include <cstdio>
#include <quadtables/integrals.hpp>

namespace {

constexpr double pi = 3.14159265358979323846;
constexpr double radius = 2.5;
constexpr int k = 3;
constexpr int elements = 8;

double density(double t) { return std::cos(k * t); }

// The integral of log |x(s) - x(t)| density(t) over the element a <= t <= b.
double over_element(double a, double b, double s) {
  const bool singular = a <= s && s <= b;
  const double smooth = quadtables::log_rule<16, 0>().integrate([&](double u) {
    const double t = a + (b - a) * u;
    const double distance = 2 * radius * std::abs(std::sin((t - s) / 2));
    return (b - a) * density(t) * std::log(singular ? distance / std::abs(t - s) : distance);
  });
  return singular ? smooth + quadtables::integrate_log<16>(density, a, b, s) : smooth;
}

}  // namespace

int main() {
  const double step = 2 * pi / elements;
  const double s = 0.4 * step;
  double potential = 0;
  for (int e = 0; e < elements; ++e) {
    potential -= radius / (2 * pi) * over_element(e * step, (e + 1) * step, s);
  }
  const double exact = radius / (2 * k) * std::cos(k * s);
  std::printf("%.15f, and exactly %.15f\n", potential, exact);
  return std::abs(potential - exact) < 1e-14 ? 0 : 1;
}
