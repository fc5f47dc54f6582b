#include "recurrence/enclosed.hpp"

#include <algorithm>

#include "arith/limits.hpp"
#include "recurrence/coarse.hpp"
#include "recurrence/exact.hpp"
#include "recurrence/hankel.hpp"
#include "recurrence/loss.hpp"
#include "recurrence/ordinary.hpp"

namespace quadtables::engine {
namespace {

/// A weight that is tiny over much of its interval is better known by its moments of the powers.
Basis cheaper_basis(const Measure& measure, int n, Basis basis) {
  if (basis == Basis::powers || measure.chebyshev_view() == nullptr) return Basis::powers;
  return power_loss_bits(measure, n) < chebyshev_loss_bits(measure, n) ? Basis::powers : basis;
}

/// For a weight with a ChebyshevView: as many coefficients as there are moments, or up to a b that
/// is not certainly positive.
Recurrence<Ball> from_moments(const Measure& measure, int count, long bits, Basis basis,
                              const Execution& execution) {
  const BallField at{bits};
  const std::optional<Rational>& centre = measure.description().centre;
  if (basis == Basis::powers) {
    return positive_recurrence(at, measure.moments(count, bits), basis, centre == Rational(),
                               execution);
  }
  const Balls moments = measure.chebyshev_view()->chebyshev_moments(count, bits);
  Recurrence<Ball> recurrence = positive_recurrence(at, normalised_chebyshev_moments(moments, bits),
                                                    basis, centre.has_value(), execution);
  map_to_interval(recurrence, measure, bits);
  return recurrence;
}

/// The norm of p_k is in doubt: says why, unless more precision may settle it.
void explain_doubt(const Measure& measure, int k, int needed, long bits,
                   const Execution& execution) {
  if (const std::optional<long> given = data_bits(measure.moments(needed, bits), bits)) {
    // The loss grows a little faster than the index, and has used up the data at 2k.
    throw CoarseMoments(
        *given, *given * needed * 11 / (16 * k + 8),
        concat("from mu_", 2 * k, " on they do not show that the measure is positive"));
  }
  if (!measure.has_rational_moments(2 * k + 1)) return;
  // The last moment of an even count affects no determinant.
  std::vector<Rational> moments = require_rational_moments(measure, 2 * k + 1);
  moments.emplace_back();
  hankel_polynomial(moments, execution);
}

}  // namespace

Balls normalised_chebyshev_moments(const Balls& moments, long bits) {
  Balls normalised = {scaled(ball(1), -1)};
  for (std::size_t k = 1; k < moments.size(); ++k) {
    normalised.push_back(BallField{bits}.div(moments[k], moments[0]));
  }
  return normalised;
}

void map_to_interval(Recurrence<Ball>& recurrence, const Measure& measure, long bits) {
  const BallField at{bits};
  const Segment segment = measure.description().interval.segment().value();
  const Ball middle = at.from(segment.middle());
  const Ball quarter = at.from(segment.half_length() / rational(2));
  for (Ball& a : recurrence.a) a = at.add(middle, at.mul(a, quarter));
  for (Ball& b : recurrence.b) b = at.mul(b, at.mul(quarter, quarter));
  recurrence.b[0] = measure.mass(bits);
}

void round_coefficients(Recurrence<Ball>& recurrence, long bits) {
  for (Balls* coefficients : {&recurrence.a, &recurrence.b}) {
    for (Ball& x : *coefficients) arb_set_round(x.get(), x.get(), bits);
  }
}

Ball kernel_bound(const Measure& measure, int n) {
  // Step 2 of "The moment certificate" in docs/method.md.
  const long square = static_cast<long>(n) * n;
  const Ball length = roughly.from(measure.description().interval.length());
  const Ball floor = measure.chebyshev_view()->density_floor(rational(1, 4 * square));
  return upper_bound(roughly.div(ball(2 * square), roughly.mul(floor, length)));
}

long conditioning_bits(const Measure& measure, int n) {
  if (measure.chebyshev_view() == nullptr) return 0;
  return exponent_of(roughly.mul(kernel_bound(measure, n), measure.mass(64)));
}

long recurrence_working_bits(const Measure& measure, int n, long bits, Basis basis) {
  if (measure.pearson()) return bits;
  const bool modified = cheaper_basis(measure, n, basis) == Basis::chebyshev;
  return bits + (modified ? chebyshev_loss_bits(measure, n) : power_loss_bits(measure, n)) + 96;
}

int max_recurrence_nodes(const Measure& measure) {
  if (measure.pearson()) return limits::nodes;
  return measure.chebyshev_view() != nullptr ? limits::recurrence_nodes : limits::moment_nodes;
}

std::optional<Recurrence<Ball>> enclose_recurrence(const Measure& measure, int needed, long bits,
                                                   Basis basis, const Execution& execution) {
  measure.require_moments(needed);
  const int count = std::min(needed + 1, measure.known_moments());
  const int n = (count + 1) / 2;
  const BallField at{recurrence_working_bits(measure, n, bits, basis)};

  if (const std::optional<Pearson>& equation = measure.pearson()) {
    const Recurrence<Rational> closed = equation->recurrence(n);
    Recurrence<Ball> recurrence = {at.from(closed.a), at.from(closed.b)};
    recurrence.a.resize(count / 2);
    recurrence.b[0] = measure.mass(at.bits);
    return recurrence;
  }

  Recurrence<Ball> recurrence =
      measure.chebyshev_view() == nullptr
          ? ordinary_recurrence(measure, count, needed, bits, at.bits, execution)
          : from_moments(measure, count, at.bits, cheaper_basis(measure, n, basis), execution);
  if (const Ball last = recurrence.b.back(); !certainly_positive(last)) {
    recurrence.b.pop_back();
    const int k = static_cast<int>(recurrence.b.size());
    if (!measure.description().given) return {};
    if (2 * k < needed) {
      if (is_finite(last) && arb_is_nonpositive(last.get()) != 0) refuse_indefinite(k);
      explain_doubt(measure, k, needed, at.bits, execution);
    }
  }
  if (length_of(recurrence) < needed) return {};
  if (const std::optional<Rational>& centre = measure.description().centre) {
    for (Ball& a : recurrence.a) a = at.from(*centre);
  }
  return recurrence;
}

}  // namespace quadtables::engine
