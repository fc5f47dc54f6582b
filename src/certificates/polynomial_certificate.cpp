#include "certificates/polynomial_certificate.hpp"

#include <algorithm>

#include "arith/parallel.hpp"
#include "polynomial/expand.hpp"

namespace quadtables::engine {
namespace {

/// A ball around x that holds a root, or one that is not finite.
Ball root_near(const Balls& polynomial, const Balls& slope, const Ball& x, const BallField& at) {
  const Ball value = at.evaluate(polynomial, x);
  if (certainly_zero(value)) return x;
  // Four Newton steps wide, and no narrower than the precision; only the signs below decide.
  Ball reach = upper_bound(scaled(at.div(value, at.evaluate(slope, x)), 2));
  reach = upper_bound(widened(reach, scaled(x, 16 - at.bits)));
  for (int tries = 0; tries < 2 && is_finite(reach); ++tries) {
    const Ball left = at.evaluate(polynomial, at.sub(x, reach));
    const Ball right = at.evaluate(polynomial, at.add(x, reach));
    if (certainly_negative(at.mul(left, right))) return widened(x, reach);
    // At a short x such as 1/2, the value has less rounding error than those at the ends.
    reach = upper_bound(widened(reach, scaled(at.div(radius(left), at.evaluate(slope, x)), 2)));
  }
  Ball unknown;
  arb_indeterminate(unknown.get());
  return unknown;
}

}  // namespace

Balls derivative(const Balls& polynomial, long bits) {
  Balls slope(polynomial.size() - 1);
  _arb_poly_derivative(raw(slope), raw(polynomial), std::ssize(polynomial), bits);
  return slope;
}

std::optional<Balls> certify_roots(const Balls& polynomial, const Balls& guess, long bits,
                                   const Execution& execution) {
  if (guess.size() + 1 != polynomial.size()) return {};
  const Balls slope = derivative(polynomial, bits);
  Balls roots(guess.size());
  parallel_each(std::ssize(guess), 8, execution, "proof", [&](long i) {
    roots[i] = root_near(polynomial, slope, midpoint(guess[i]), BallField{bits});
  });
  if (!std::all_of(roots.begin(), roots.end(), is_finite) || !certainly_ascending(roots)) return {};
  return roots;
}

Balls interpolatory_weights(const Balls& polynomial, const Balls& nodes, const Balls& moments,
                            long bits, const Execution& execution) {
  const BallField at{bits};
  const Balls numerator = weight_numerator(at, polynomial, moments);
  const Balls slope = derivative(polynomial, bits);
  Balls weights(nodes.size());
  parallel_each(std::ssize(nodes), 8, execution, "weights", [&](long i) {
    weights[i] = at.div(at.evaluate(numerator, nodes[i]), at.evaluate(slope, nodes[i]));
  });
  return weights;
}

}  // namespace quadtables::engine
