// Offsets, a black-box kernel and a point off the element. The expected values are PARI/GP's.
#include <cmath>
#include <complex>
#include <quadtables/integrals.hpp>

namespace {

// A linear shape function on a short element far from 0, against log|x - a|.
bool with_offsets() {
  const double a = 1000, b = 1000 + 1e-9, c = a;
  const auto shape = [&](double /*x*/, double d) { return ((c - a) + d) / (b - a); };
  const double integral = quadtables::integrate_log<4>(shape, a, b, c);

  double sum = 0;
  for (const auto point : quadtables::log_element_rule<4>(a, b, c)) {
    sum += point.weight * shape(point.node, point.offset);
  }

  const double expected = (b - a) * (std::log(b - a) / 2 - 0.25);
  return std::abs(integral / expected - 1) < 1e-15 && std::abs(sum / expected - 1) < 1e-15;
}

bool black_box() {
  // The Hankel function H0(2 |x - c|) over [0, 1], with c = 1/4.
  const auto hankel = [](double /*x*/, double d) {
    return std::complex<double>(j0(2 * std::abs(d)), y0(2 * std::abs(d)));
  };
  const std::complex<double> integral = quadtables::integrate_log_mixed<14>(hankel, 0.0, 1.0, 0.25);

  return std::abs(integral - std::complex(0.86556501051800637, -0.53677724497164512)) < 1e-15;
}

bool off_the_element() {
  // cos(x) log|x - z| over [2, 3], with z a thousandth above the element.
  const auto f = [](double x) { return std::cos(x); };
  const std::complex<double> z(2.25, 0.001);
  const double integral = quadtables::integrate_log_near<14>(f, 2.0, 3.0, z);

  return std::abs(integral - 1.0710941273539961) < 1e-14;
}

}  // namespace

int main() { return with_offsets() && black_box() && off_the_element() ? 0 : 1; }
