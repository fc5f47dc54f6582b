#include "integral/pieces.hpp"

#include <algorithm>
#include <exception>
#include <stdexcept>

#include "analysis/cancellation.hpp"
#include "weights/chebyshev_moments.hpp"

#include QUADTABLES_ARB_HEADER(acb_calc.h)

namespace quadtables::engine {
namespace {

/// The time that Arb takes to find the nodes of a Gauss rule grows with the square of this.
constexpr long most_gauss_nodes = 1500;

/// The exponents of u, of 1 - u and of -log u.
struct Powers {
  Rational lower;
  Rational upper;
  int log;
};

/// There are no moments for a logarithm together with a power of 1 - u, so that power is left out.
Powers kernel_powers(const SingularIntegral& integral, const Segment& piece) {
  const bool at_lower = piece.lower == integral.segment.lower;
  const int log = at_lower ? integral.log_power : 0;
  const bool at_upper = piece.upper == integral.segment.upper && log == 0;
  return {at_lower ? integral.lower_power : Rational(),
          at_upper ? integral.upper_power : Rational(), log};
}

/// The logarithm of (x - from) / (to - from). It is finite only within the right half plane, where
/// it is holomorphic.
ComplexBall log_of_fraction(const ComplexBall& x, const Rational& from, const Rational& to,
                            long bits) {
  const BallField at{bits};
  ComplexBall u;
  acb_sub_arb(u.get(), x.get(), at.from(from).get(), bits);
  acb_div_arb(u.get(), u.get(), at.from(to - from).get(), bits);
  if (certainly_positive(real_part(u))) {
    acb_log(u.get(), u.get(), bits);
  } else {
    acb_indeterminate(u.get());
  }
  return u;
}

/// u^lower (1 - u)^upper (-log u)^log, which is finite only where it is holomorphic.
ComplexBall end_factors(const Powers& powers, const Segment& segment, const ComplexBall& x,
                        long bits) {
  const BallField at{bits};
  ComplexBall exponent;
  ComplexBall value = complex_ball(ball(1));
  if (sign(powers.lower) != 0 || powers.log > 0) {
    ComplexBall log = log_of_fraction(x, segment.lower, segment.upper, bits);
    if (!is_bounded(log)) return log;
    acb_mul_arb(exponent.get(), log.get(), at.from(powers.lower).get(), bits);
    acb_neg(value.get(), log.get());
    acb_pow_ui(value.get(), value.get(), powers.log, bits);
  }
  if (sign(powers.upper) != 0) {
    ComplexBall log = log_of_fraction(x, segment.upper, segment.lower, bits);
    if (!is_bounded(log)) return log;
    acb_addmul_arb(exponent.get(), log.get(), at.from(powers.upper).get(), bits);
  }
  acb_exp(exponent.get(), exponent.get(), bits);
  acb_mul(value.get(), value.get(), exponent.get(), bits);
  return value;
}

/// g times the end factors with these powers.
AnalyticFunction times_end_factors(const SingularIntegral& integral, const Powers& powers) {
  return {[&integral, powers](const ComplexBall& x, bool analytic, long bits) {
    ComplexBall value = end_factors(powers, integral.segment, x, bits);
    if (!is_bounded(value)) return value;
    ComplexBall g = integral.g.at(x, analytic, bits);
    if (!is_bounded(g)) return g;
    acb_mul(value.get(), value.get(), g.get(), bits);
    return value;
  }};
}

Ball by_series(const SingularIntegral& integral, const SeriesPiece& piece,
               const Execution& execution) {
  const ChebyshevSeries series =
      chebyshev_series(smooth_part(integral, piece.segment), piece.segment, piece.plan,
                       piece.error_exponent, execution);
  if (!is_finite(series.error)) return widened(Ball(), series.error);
  const long bits = bits_for_sum(series, piece.error_exponent);
  const int count = static_cast<int>(series.coefficients.size());
  return moments_times_series(kernel_moments(integral, piece.segment, count, bits), series, 1,
                              bits)[0];
}

/// No exception may pass through Arb. Once one is caught, the value 0 brings Arb to a quick end.
struct ArbCall {
  AnalyticFunction f;
  std::exception_ptr failure = {};

  static int evaluate(acb_ptr result, const acb_t x, void* self, slong order, slong bits) noexcept {
    ArbCall& call = *static_cast<ArbCall*>(self);
    ComplexBall value;
    try {
      acb_set(value.get(), x);
      if (!call.failure) value = call.f.at(value, order != 0, bits);
    } catch (...) {
      call.failure = std::current_exception();
    }
    if (call.failure) acb_zero(value.get());
    acb_swap(result, value.get());
    return 0;
  }
};

/// Arb's result contains the integral even where it reports that it has missed the tolerance.
Ball by_arb(const SingularIntegral& integral, const Segment& gap, long tolerance, long bits) {
  const BallField at{bits};
  ArbCall call = {times_end_factors(
      integral, {integral.lower_power, integral.upper_power, integral.log_power})};
  acb_calc_integrate_opt_t options;
  acb_calc_integrate_opt_init(options);
  options->deg_limit = std::min(bits / 2 + 60, most_gauss_nodes);
  options->eval_limit = WORD_MAX / 2;
  const Ball aim = widened(Ball(), scaled(ball(1), tolerance));
  ComplexBall sum;
  // Arb would call f from FLINT's own threads, if the program has started any.
  const int workers = flint_set_num_workers(0);
  acb_calc_integrate(sum.get(), ArbCall::evaluate, &call, complex_ball(at.from(gap.lower)).get(),
                     complex_ball(at.from(gap.upper)).get(), bits, arb_radref(aim.get()), options,
                     bits);
  flint_reset_num_workers(workers);
  if (call.failure) std::rethrow_exception(call.failure);
  return real_part(sum);
}

}  // namespace

long bits_for_sum(const ChebyshevSeries& series, long error_exponent) {
  Ball size;
  for (const Ball& c : series.coefficients) size = BallField{32}.add(size, absolute(c));
  return std::max(exponent_of(size) - error_exponent, 0L) + 32;
}

long depth_of(const SingularIntegral& integral, const Segment& piece) {
  return exponent_of(BallField{32}.from(integral.segment.half_length() / piece.half_length()));
}

Balls kernel_moments(const SingularIntegral& integral, const Segment& piece, int count, long bits) {
  // With v running over [0, 1] on the piece, u = share v at the lower end, and 1 - u =
  // share (1 - v) at the upper end. A piece that has both ends has the share 1.
  const BallField at{bits + 64};
  const auto [lower, upper, log] = kernel_powers(integral, piece);
  const Ball share = at.from(piece.half_length() / integral.segment.half_length());
  Ball factor = at.mul(at.from(piece.upper - piece.lower), at.pow(share, lower + upper));
  Balls moments;
  if (log > 0) {
    moments = log_chebyshev_moments(lower, log, negated(at.log(share)), count, bits);
  } else {
    const Rational one = rational(1);
    const Ball beta = sign(lower) == 0 || sign(upper) == 0
                          ? at.from(one / (lower + upper + one))
                          : at.div(at.mul(at.gamma(lower + one), at.gamma(upper + one)),
                                   at.gamma(lower + upper + one + one));
    factor = at.mul(factor, beta);
    moments = jacobi_chebyshev_means(upper, lower, count, bits);
  }
  for (Ball& moment : moments) moment = at.mul(moment, factor);
  return moments;
}

AnalyticFunction smooth_part(const SingularIntegral& integral, const Segment& piece) {
  const Powers kernel = kernel_powers(integral, piece);
  const Powers rest = {integral.lower_power - kernel.lower, integral.upper_power - kernel.upper,
                       integral.log_power - kernel.log};
  // What makes a short piece necessary often makes g cancel on it.
  return with_extra_bits(times_end_factors(integral, rest), depth_of(integral, piece));
}

std::optional<SeriesPiece> plan_piece(const SingularIntegral& integral, const Segment& piece,
                                      long tolerance, long most_degree) {
  const long error_exponent = tolerance - exponent_of(kernel_moments(integral, piece, 1, 32)[0]);
  const std::optional<SeriesPlan> plan =
      plan_series(smooth_part(integral, piece), piece, error_exponent, most_degree);
  if (!plan) return {};
  return SeriesPiece{piece, *plan, error_exponent};
}

Ball sum_of_pieces(const SingularIntegral& integral, const std::vector<SeriesPiece>& pieces,
                   long tolerance, long bits, const Execution& execution) {
  const BallField at{bits};
  Ball sum;
  Rational reached = integral.segment.lower;
  const auto advance_to = [&](const Rational& point) {
    if (point < reached) throw std::logic_error("the pieces of an integral overlap");
    if (point > reached) sum = at.add(sum, by_arb(integral, {reached, point}, tolerance, bits));
  };
  for (const SeriesPiece& piece : pieces) {
    advance_to(piece.segment.lower);
    sum = at.add(sum, by_series(integral, piece, execution));
    reached = piece.segment.upper;
  }
  advance_to(integral.segment.upper);
  return sum;
}

}  // namespace quadtables::engine
