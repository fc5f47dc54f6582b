// cos(pi x / 2) on [-1, 1]. Mathar, arXiv:1303.5101.
#include "arith/concat.hpp"
#include "arith/fields.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

class CosineMeasure final : public Measure, ChebyshevView {
 public:
  CosineMeasure()
      : Measure({.name = "cosine",
                 .integral = "f(x) cos(pi x / 2) over [-1, 1]",
                 .interval = {rational(-1), rational(1)},
                 .centre = Rational()}) {}

  Ball mass(long bits) const override { return BallField{bits}.div(ball(4), BallField{bits}.pi()); }
  std::string mass_text() const override { return "4/Pi"; }

  /// Integrating by parts twice: mu_k / mu_0 = 1 - k (k - 1) (4 / pi^2) mu_{k-2} / mu_0.
  std::optional<PiMoments> pi_moments(int count) const override {
    PiMoments result = {pi_term(rational(4), -1), std::vector<PiFunction>(count)};
    for (long k = 0; k < count; k += 2) {
      result.ratios[k] = pi_term(rational(1), 0);
      if (k == 0) continue;
      result.ratios[k] =
          result.ratios[k] - pi_term(rational(4 * k * (k - 1)), -1) * result.ratios[k - 2];
    }
    return result;
  }

  Balls moments(int count, long bits) const override {
    // The same recurrence, which amplifies errors by less than count!.
    const BallField at{bits + count * bit_length(count) + 16};
    const Ball total = mass(at.bits);
    const Ball factor = scaled(at.mul(total, total), -2);
    Balls values(count);
    for (long k = 0; k < count; k += 2) {
      values[k] = total;
      if (k > 0) at.submul(values[k], at.mul(factor, ball(k * (k - 1))), values[k - 2]);
    }
    for (Ball& value : values) arb_set_round(value.get(), value.get(), bits);
    return values;
  }

  const ChebyshevView* chebyshev_view() const override { return this; }

  std::optional<Shape> shape() const override {
    const auto cosine = [](const ComplexBall& x, bool /*analytic*/, long bits) {
      ComplexBall value;
      acb_mul_2exp_si(value.get(), x.get(), -1);
      acb_cos_pi(value.get(), value.get(), bits);
      return value;
    };
    return Shape{{}, {}, 0, {cosine}, this};
  }

  std::optional<Placement> placed(const Segment& segment) const override {
    return Placement{concat("f(x) cos(pi ", distance_from(segment.middle()), " / ",
                            bracketed(segment.upper - segment.lower), ')'),
                     {}};
  }

  std::optional<Ball> density(const Ball& x, long bits) const override {
    Ball value = scaled(x, -1);
    arb_cos_pi(value.get(), value.get(), bits);
    return value;
  }

 private:
  /// cos(pi x / 2) = J_0 + 2 sum of (-1)^j J_2j T_2j(x), with the Bessel functions at pi / 2, and
  /// the integral of T_2j T_k is 1 / (1 - (k + 2j)^2) + 1 / (1 - (k - 2j)^2) for even k.
  Balls chebyshev_moments(int count, long bits) const override {
    const BallField at{bits + 16};
    const Ball quarter_pi = scaled(at.pi(), -2);
    Balls expansion;
    // |J_n(pi / 2)| <= (pi / 4)^n / n!, and these bounds fall by half or more from term to term.
    Ball bound = ball(1);
    for (long order = 0; exponent_of(bound) > -at.bits; order += 2) {
      Ball bessel;
      arb_hypgeom_bessel_j(bessel.get(), ball(order).get(), scaled(quarter_pi, 1).get(), at.bits);
      expansion.push_back(at.mul(bessel, ball(order == 0 ? 1 : order % 4 == 0 ? 2 : -2)));
      bound =
          at.div(at.mul(bound, at.mul(quarter_pi, quarter_pi)), ball((order + 1) * (order + 2)));
    }
    // The terms left out sum to at most 4 bound, and the interval has length 2.
    const Ball tail = scaled(bound, 3);

    // Entry `terms + i` is 1 / (1 - (2i)^2), from i = -terms on.
    const long terms = std::ssize(expansion);
    Balls inverses;
    for (long i = -terms; i <= count / 2 + terms; ++i)
      inverses.push_back(at.div(ball(1), ball(1 - 4 * i * i)));
    Balls moments(count);
    for (long k = 0; k < count; k += 2) {
      moments[k] = widened(Ball(), tail);
      for (const long direction : {1, -1}) {
        arb_dot(moments[k].get(), moments[k].get(), 0, raw(expansion), 1,
                raw(inverses) + terms + k / 2, direction, terms, at.bits);
      }
    }
    return moments;
  }

  /// The cosine is concave, so it lies above 1 - |x|.
  Ball density_floor(const Rational& margin) const override {
    return roughly.from(margin * rational(2));
  }
};

}  // namespace

Family cosine_family() {
  const Stretch stretch = {"interval=[-pi/2,pi/2]",
                           [](long bits) { return scaled(BallField{bits}.pi(), -1); }};
  return {"cosine",
          "cos(pi x / 2) on [-1, 1]",
          {},
          make_plain<CosineMeasure>,
          {.variants = {Variant{}}, .stretch = stretch, .file_name_parameter = ""}};
}

}  // namespace quadtables::engine
