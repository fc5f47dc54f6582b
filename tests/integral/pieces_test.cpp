// Soundness: the enclosure holds for any pieces and any tolerance, however poor.
#include "integral/pieces.hpp"

#include "closed_forms.hpp"
#include "formula/formula.hpp"
#include "integral/integration.hpp"

namespace quadtables::engine {
namespace {

const Segment unit = {rational(0), rational(1)};

SingularIntegral singular_of(const Weight& weight, const std::string& formula) {
  const Shape shape = weight.measure().shape().value();
  return {description_of(weight).interval.segment().value(), shape.lower_power, shape.upper_power,
          shape.log_power, product(Formula(formula, 'x').function(), shape.factor)};
}

Segment part_of(const Segment& segment, const Rational& from, const Rational& to) {
  const Rational length = segment.upper - segment.lower;
  return {segment.lower + from * length, segment.lower + to * length};
}

TEST(Pieces, AnyCutsAndToleranceEncloseTheClosedForm) {
  Dice dice(1);
  for (int trial = 0; trial < 40; ++trial) {
    const KnownIntegral known = dice.singular_case(1);
    const SingularIntegral integral = singular_of(known.weight, known.formula);
    const long tolerance = exponent_of(known.value) - dice.between(6, 50);
    const Rational left = rational(dice.between(1, 30), 101);
    const Rational right = rational(dice.between(70, 100), 101);
    std::vector<Segment> cuts = {part_of(integral.segment, {}, left),
                                 part_of(integral.segment, right, rational(1))};
    if (trial % 2 == 0) {
      cuts.insert(cuts.begin() + 1, part_of(integral.segment, rational(2, 5), rational(1, 2)));
    }
    if (trial % 4 == 1 && integral.log_power > 0) cuts.pop_back();
    if (trial % 4 == 3) cuts = {integral.segment};
    std::vector<SeriesPiece> pieces;
    pieces.reserve(cuts.size());
    for (const Segment& cut : cuts)
      pieces.push_back(plan_piece(integral, cut, tolerance, 4096).value());
    const Ball sum = sum_of_pieces(integral, pieces, tolerance, 100, {.threads = 1});
    EXPECT_TRUE(overlap(sum, known.value)) << known.text();
    EXPECT_LT(exponent_of(radius(sum)), tolerance + 10) << known.text();
  }
}

TEST(Pieces, ASeriesThatIsTooShortOnlyWidensTheBall) {
  const KnownIntegral known = log_pole(2, rational(1, 10));
  const SingularIntegral integral = singular_of(known.weight, known.formula);
  SeriesPiece piece = plan_piece(integral, unit, -100, 4096).value();
  piece.plan.degree = 4;
  const Ball sum = sum_of_pieces(integral, {piece}, -100, 128, {.threads = 1});
  EXPECT_TRUE(is_finite(sum) && overlap(sum, known.value));
}

TEST(Pieces, TheSmoothPartHasNoValueOnTheCutOfAnEndFactor) {
  const SingularIntegral integral = {unit, rational(1, 2), rational(1, 3), 0,
                                     Formula("1", 'x').function()};
  const AnalyticFunction smooth = smooth_part(integral, {rational(1, 4), rational(3, 4)});
  const auto is_bounded_around = [&](double x) {
    const Ball reach = ball_from_double(0.125);
    return is_bounded(
        smooth.at(complex_ball(widened(ball_from_double(x), reach), widened({}, reach)), true, 64));
  };
  EXPECT_TRUE(is_bounded_around(0.5));
  EXPECT_FALSE(is_bounded_around(-1));
  EXPECT_FALSE(is_bounded_around(2));
}

TEST(Pieces, ALogarithmLeavesTheOtherEndOutOfItsKernel) {
  const SingularIntegral integral = {unit, {}, rational(1), 1, Formula("1", 'x').function()};
  EXPECT_FALSE(plan_piece(integral, unit, -30, 256));
  // -(1 - x) log x has the integral 1 - 1/4.
  const Rational half = rational(1, 2);
  const Ball sum = sum_of_pieces(integral,
                                 {plan_piece(integral, {unit.lower, half}, -30, 256).value(),
                                  plan_piece(integral, {half, unit.upper}, -30, 256).value()},
                                 -30, 64, {.threads = 1});
  EXPECT_TRUE(contains(sum, rational(3, 4)) && accuracy_bits(sum) > 20);
}

TEST(Pieces, ArbIsToldOfBranchCuts) {
  // With c = 3/4, the integral of sqrt(x^2 + c^2) over [-1, 1] is 5/4 + c^2 log 3.
  const SingularIntegral integral = {
      {rational(-1), rational(1)}, {}, {}, 0, Formula("sqrt(x^2+9/16)", 'x').function()};
  const Ball sum = sum_of_pieces(integral, {}, -100, 128, {});
  EXPECT_TRUE(
      overlap(sum, finely.add(finely.from(rational(5, 4)),
                              finely.mul(finely.from(rational(9, 16)), finely.log(ball(3))))));
  EXPECT_GT(accuracy_bits(sum), 90);
}

TEST(Pieces, OverlappingPiecesAreRefused) {
  const SingularIntegral integral = {unit, {}, {}, 0, Formula("x", 'x').function()};
  const SeriesPiece piece = plan_piece(integral, unit, -30, 256).value();
  EXPECT_THROW(sum_of_pieces(integral, {piece, piece}, -30, 64, {}), std::logic_error);
}

TEST(Pieces, AnExceptionInsideArbReachesTheCaller) {
  long calls = 0;
  AnalyticFunction f = Formula("cos(100*x)", 'x').function();
  f.at = [&calls, inner = f.at](const ComplexBall& x, bool analytic, long bits) {
    if (++calls == 20) throw std::range_error("stop");
    return inner(x, analytic, bits);
  };
  EXPECT_THROW(sum_of_pieces({unit, {}, {}, 0, f}, {}, -100, 128, {}), std::range_error);
  EXPECT_EQ(calls, 20);
}

TEST(Pieces, TheChosenCutsEncloseTheClosedFormAtAnyGoal) {
  Dice dice(2);
  for (int trial = 0; trial < 40; ++trial) {
    const KnownIntegral known = dice.singular_case(25);
    Integration integration(known.weight, Integrand::from_formula(known.formula), 1e8, {1});
    const Ball sum = integration.integral(dice.between(4, 60));
    EXPECT_TRUE(is_finite(sum) && overlap(sum, known.value)) << known.text();
  }
}

}  // namespace
}  // namespace quadtables::engine
