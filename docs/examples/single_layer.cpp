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
  s += 2 * pi * std::round(((a + b) / 2 - s) / (2 * pi));  // the image of s nearest to the element
  const double smooth = quadtables::log_rule<16, 0>().integrate([&](double u) {
    const double t = a + (b - a) * u;
    const double distance = 2 * radius * std::abs(std::sin((t - s) / 2));
    const double ratio = t == s ? radius : distance / std::abs(t - s);
    return (b - a) * density(t) * std::log(ratio);
  });
  return smooth + quadtables::integrate_log_near<16>(density, a, b, s);
}

}  // namespace

int main() {
  const double step = 2 * pi / elements;
  double worst = 0;
  for (const double place : {0.0, 0.001, 0.05, 0.4, 0.9, 1.0, 1.001, 7.999}) {
    const double s = place * step;
    double potential = 0;
    for (int e = 0; e < elements; ++e) {
      potential -= radius / (2 * pi) * over_element(e * step, (e + 1) * step, s);
    }
    const double error = std::abs(potential - radius / (2 * k) * std::cos(k * s));
    if (!(error <= worst)) worst = error;
  }
  std::printf("the largest error is %.1e\n", worst);
  return worst < 1e-14 ? 0 : 1;
}
