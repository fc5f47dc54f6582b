// integrate_log_near against closed forms in ball arithmetic.
#include <complex>
#include <random>
#include <vector>

#include <gtest/gtest.h>

#include <quadtables/integrals.hpp>
#include <quadtables/lookup.hpp>

#include "arith/ball.hpp"

namespace quadtables::engine {
namespace {

struct Geometry {
  double a;
  double b;
  std::complex<double> z;
};

/// A polynomial in t = (x - a) / (b - a), by its roots: that form has no cancellation.
using Roots = std::vector<double>;

long double value_at(const Roots& roots, long double t) {
  long double value = 1;
  for (const double root : roots) value *= t - root;
  return value;
}

/// The integrals over the element of polynomials times log |x - z|, and of their magnitudes.
class Truth {
 public:
  Truth(const Geometry& element, int count) {
    const Ball a = ball_from_double(element.a);
    const double reach =
        std::log2(1 + std::abs(element.z - element.a)) - std::log2(std::abs(element.b - element.a));
    at_.bits = 400 + static_cast<long>((count + 4) * std::max(reach, 0.0));
    length_ = at_.sub(ball_from_double(element.b), a);
    real_ = at_.div(at_.sub(ball_from_double(element.z.real()), a), length_);
    // Off the axis by a trifle, so that one formula serves.
    imag_ = at_.add(absolute(at_.div(ball_from_double(element.z.imag()), length_)),
                    scaled(ball(1), -200));
    integrate_powers(count);
    at_.bits = std::min(at_.bits, 1200L);
    for (int i = 0; i < samples; ++i) {
      kernel_.push_back(std::abs(approximate(kernel(ball_from_double(sample(i))))));
    }
  }

  /// |sum - integral| over the integral of |f log|.
  double error(const Roots& roots, long double sum) const {
    Balls coefficients = {ball(1)};
    for (const double root : roots) {
      coefficients.insert(coefficients.begin(), ball(0));
      for (std::size_t k = 0; k + 1 < coefficients.size(); ++k) {
        at_.submul(coefficients[k], ball_from_double(root), coefficients[k + 1]);
      }
    }
    const double high = static_cast<double>(sum);
    Ball miss =
        at_.div(at_.add(ball_from_double(high), ball_from_double(static_cast<double>(sum - high))),
                length_);
    for (std::size_t k = 0; k < coefficients.size(); ++k) {
      at_.submul(miss, coefficients[k], powers_[k]);
    }
    long double scale = 0;
    for (int i = 0; i < samples; ++i) scale += std::abs(value_at(roots, sample(i))) * kernel_[i];
    return approximate(upper_bound(miss)) / static_cast<double>(scale / samples);
  }

 private:
  // The midpoint rule is good enough for the scale of an error.
  static constexpr int samples = 200;
  static double sample(int i) { return (i + 0.4999) / samples; }

  /// log |t - zeta|, where zeta is z in the coordinate t.
  Ball log_distance(const Ball& t) const {
    const Ball along = at_.sub(t, real_);
    return scaled(at_.log(at_.add(at_.mul(along, along), at_.mul(imag_, imag_))), -1);
  }
  Ball kernel(const Ball& t) const { return at_.add(log_distance(t), at_.log(absolute(length_))); }

  /// By parts, from J_k, the integral of t^k / (t - zeta), which is zeta J_{k-1} + 1 / k.
  void integrate_powers(int count) {
    Ball real = at_.sub(log_distance(ball(1)), log_distance(ball(0)));
    Ball imag;
    const Ball cosine = at_.add(at_.mul(real_, at_.sub(real_, ball(1))), at_.mul(imag_, imag_));
    arb_atan2(imag.get(), imag_.get(), cosine.get(), at_.bits);
    const Ball at_end = kernel(ball(1));
    for (int k = 1; k <= count; ++k) {
      const Ball product = at_.sub(at_.mul(real_, real), at_.mul(imag_, imag));
      imag = at_.add(at_.mul(real_, imag), at_.mul(imag_, real));
      real = at_.add(product, at_.div(ball(1), ball(k)));
      powers_.push_back(at_.div(at_.sub(at_end, real), ball(k)));
    }
  }

  BallField at_ = {0};
  Ball length_;
  Ball real_;
  Ball imag_;
  Balls powers_;
  std::vector<double> kernel_;
};

/// Of degree below n: powers, Lagrange polynomials, and their squares, which gather at one place.
std::vector<Roots> polynomials(int n) {
  std::vector<Roots> all = {{}, Roots(n - 1, 0.0), Roots(n - 1, 1.0), Roots(n / 2, 0.5)};
  if (n == 1) return {{}};
  for (const int copies : {1, 2}) {
    const Roots nodes = find_log_rule((n - 1) / copies + 1, 0).nodes;
    for (std::size_t skipped = 0; skipped < nodes.size(); skipped += 1 + nodes.size() / 17) {
      Roots& roots = all.emplace_back();
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (i != skipped) roots.insert(roots.end(), copies, nodes[i]);
      }
    }
  }
  return all;
}

/// An element of a few numbers has no room for distinct nodes, and needs the offsets.
enum class Integrands { of_x_or_offset, of_offset };

template <class T = double>
double worst_error(const Geometry& element, int n, Integrands tried = Integrands::of_x_or_offset) {
  const Truth truth(element, n);
  const auto rule = find_log_near_element_rule<T>(n, element.a, element.b, element.z);
  for (const auto point : rule) {
    EXPECT_GE(point.node, std::min(element.a, element.b));
    EXPECT_LE(point.node, std::max(element.a, element.b));
  }
  const long double a = element.a;
  const long double length = element.b - a;
  double worst = 0;
  for (const Roots& roots : polynomials(n)) {
    const auto of_x = [&](T x) { return value_at(roots, (x - a) / length); };
    const auto of_offset = [&](T, T d) { return value_at(roots, (rule.origin - a + d) / length); };
    const double error = truth.error(roots, rule.integrate(of_offset));
    if (std::isnan(error)) return error;
    worst = std::max(worst, error);
    if (tried == Integrands::of_x_or_offset) {
      worst = std::max(worst, truth.error(roots, rule.integrate(of_x)));
    }
  }
  return worst;
}

void expect_promised_accuracy(const Geometry& element, int n) {
  const double error = worst_error(element, n);
  EXPECT_LT(error, 1e-13) << std::hexfloat << element.a << ' ' << element.b << ' ' << element.z
                          << " n = " << n;
}

TEST(Near, FromTouchingToFarAway) {
  for (const auto& [a, b] : {std::pair{0.0, 1.0}, {1000, 1000 + 1e-9}, {40, -25}}) {
    for (const double anchor : {a, a + 0.3 * (b - a), b}) {
      for (const double lengths : {0.0, 1e-300, 1e-15, 1e-6, 2e-3, 0.03, 0.3, 100.0, 1e12}) {
        for (const std::complex<double> way : {std::complex(1.0, 0.0), {-0.6, -0.8}, {0, 1}}) {
          expect_promised_accuracy({a, b, anchor + way * lengths * (b - a)}, 16);
        }
      }
    }
  }
}

TEST(Near, WhereTheKernelIsAlmostZero) {
  for (const double length : {1e-40, 1e-9, 1e-3, 0.5, 2.0, 6.0, 13.0}) {
    for (const std::complex<double> way : {std::complex(1.0, 0.0), {0.6, 0.8}, {0, 1}}) {
      for (const int n : {1, 2, 16}) {
        expect_promised_accuracy({0, length, -way}, n);
        expect_promised_accuracy({0, length, length + way}, n);
        expect_promised_accuracy({-length / 2, length / 2, way}, n);
      }
    }
  }
}

TEST(Near, AtTheEndsOfTheRangeOfDouble) {
  expect_promised_accuracy({0, 1e-200, {1e200, -1e200}}, 3);
  expect_promised_accuracy({0, 1, {1e160, 0}}, 1);
  expect_promised_accuracy({0, 1e-250, {2e-251, 1e-252}}, 8);
  expect_promised_accuracy({-1e300, 1e300, {1e299, 1e300}}, 8);
}

TEST(Near, ElementsOfAFewNumbers) {
  for (const double numbers : {1, 5, 40, 97, 130, 200, 1000}) {
    const double b = 1 + numbers * 0x1p-52;
    const Integrands tried = numbers < 100 ? Integrands::of_offset : Integrands::of_x_or_offset;
    for (const std::complex<double> z : {std::complex(1.0, 0.0), {b, 1e-17}, {2, 0}, {-5, 1}}) {
      EXPECT_LT(worst_error({1, b, z}, 16, tried), 1e-13) << numbers << ' ' << z;
    }
  }
}

TEST(Near, RandomElements) {
  std::mt19937 random(15);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 300; ++trial) {
    const double length = std::pow(10, trial % 2 == 0 ? between(-0.5, 1.2) : between(-9, 4));
    const double a = trial % 3 == 0 ? 0 : between(-1e3, 1e3);
    const double anchor = a + length * std::clamp(between(-1, 2), 0.0, 1.0);
    const double distance =
        length * std::pow(10, trial % 5 == 0 ? between(-12, 8) : between(-4, 0));
    const std::complex<double> z = anchor + std::polar(distance, between(0, 6.3));
    expect_promised_accuracy({a, a + length, trial % 7 == 0 ? z.real() : z},
                             trial % 4 == 3 ? 1 + trial / 4 % 16 : 16);
  }
}

TEST(Near, OtherTypesAndLargerRules) {
  for (const std::complex<double> z :
       {std::complex(0.25, 0.0), {1, 0x1p-20}, {1 + 0x1p-10, 0}, {0.5, 0.125}, {-3, 2}}) {
    EXPECT_LT(worst_error<float>({0, 1, z}, 16), 1e-4) << z;
    EXPECT_LT(worst_error<long double>({0, 1, z}, 16),
              500 * std::numeric_limits<long double>::epsilon())
        << z;
    EXPECT_LT(worst_error({0, 1, z}, 128), 1e-11) << z;
    EXPECT_LT(worst_error<float>({2, 3, z + 2.0}, 128), 1e-2) << z;
  }
}

}  // namespace
}  // namespace quadtables::engine
