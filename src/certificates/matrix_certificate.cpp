#include "certificates/matrix_certificate.hpp"

#include <algorithm>

#include "arith/bound.hpp"
#include "arith/parallel.hpp"
#include "certificates/mirror.hpp"

namespace quadtables::engine {
namespace {

/// What is known of the vector v_k = P_k / sqrt(h_k), scaled to length 1.
struct Eigenvector {
  /// A bound on |(J - x) v|.
  Ball residual;
  Ball first;
  Ball last;
};

/// Step 1. Each P_k is the midpoint of the ball that the recurrence gives, so no radius is carried
/// along; the radius that is dropped bounds that row of the residual.
Eigenvector eigenvector(const Recurrence<Ball>& recurrence, const Balls& inverse_norms,
                        const Ball& x, long bits) {
  const std::size_t n = recurrence.a.size();
  Ball older;
  Ball current = ball(1);
  Ball length;
  Ball residual;
  Ball next;
  Ball scratch;
  for (std::size_t k = 0; k < n; ++k) {
    arb_sqr(scratch.get(), current.get(), bits);
    arb_addmul(length.get(), scratch.get(), inverse_norms[k].get(), bits);

    arb_sub(scratch.get(), x.get(), recurrence.a[k].get(), bits);
    arb_mul(next.get(), scratch.get(), current.get(), bits);
    arb_submul(next.get(), recurrence.b[k].get(), older.get(), bits);

    // The matrix has no entry for P_n, so in the last row all of it is residual.
    const Bound row = k + 1 < n ? Bound::radius_of(next) : Bound(next);
    mag_addmul(arb_radref(residual.get()), (row * row).get(), Bound(inverse_norms[k]).get());

    mag_zero(arb_radref(next.get()));
    std::swap(older, current);
    std::swap(current, next);
  }
  const BallField at{bits};
  const Ball first = at.div(ball(1), at.sqrt(length));
  return {upper_bound(roughly.mul(roughly.sqrt(upper_bound(residual)), first)), first,
          at.mul(at.mul(older, at.sqrt(inverse_norms[n - 1])), first)};
}

/// Step 3: a bound on the distance from v to the unit eigenvector of node i.
Ball vector_error(const Balls& nodes, std::size_t i, const Ball& residual) {
  Ball error;
  for (const std::size_t j : {i - 1, i + 1}) {
    if (j >= nodes.size()) continue;
    const Ball distance = roughly.sub(nodes[j], midpoint(nodes[i]));
    arb_max(error.get(), error.get(), upper_bound(roughly.div(scaled(residual, 1), distance)).get(),
            roughly.bits);
  }
  return error;
}

/// Step 4: the weight divided by the mass, from the end of the vector that is the larger.
Ball share_of_mass(const Balls& nodes, std::size_t i, const Eigenvector& v,
                   const Ball& last_inverse_norm, const BallField& at) {
  const Ball error = vector_error(nodes, i, v.residual);
  if (exponent_of(v.first) + 16 >= exponent_of(v.last)) {
    const Ball first = widened(v.first, error);
    return at.mul(first, first);
  }
  Ball product = widened(v.last, error);
  for (std::size_t j = 0; j < nodes.size(); ++j) {
    if (j != i) product = at.mul(product, at.sub(nodes[i], nodes[j]));
  }
  return at.div(ball(1), at.mul(at.mul(product, product), last_inverse_norm));
}

}  // namespace

std::optional<Rule<Ball>> certify_by_matrix(const Recurrence<Ball>& recurrence, const Balls& guess,
                                            const std::optional<Ball>& centre, long bits,
                                            const Execution& execution) {
  const BallField at{bits};
  const int n = static_cast<int>(recurrence.a.size());
  const int count = centre ? (n + 1) / 2 : n;
  if (std::ssize(guess) != count ||
      !std::all_of(recurrence.b.begin(), recurrence.b.end(), certainly_positive)) {
    return {};
  }
  Balls inverse_norms = {ball(1)};
  for (int k = 1; k < n; ++k)
    inverse_norms.push_back(at.div(inverse_norms.back(), recurrence.b[k]));

  Rule<Ball> rule = {.nodes = Balls(count), .weights = Balls(count)};
  std::vector<Eigenvector> vectors(count);
  parallel_each(count, 8, execution, "proof", [&](long i) {
    const Ball x = centre && 2 * i + 1 == n ? *centre : midpoint(guess[i]);
    vectors[i] = eigenvector(recurrence, inverse_norms, x, bits);
    rule.nodes[i] = widened(x, vectors[i].residual);
  });
  // Step 2: n disjoint balls, each with an eigenvalue in it, hold one each.
  if (centre) mirror(rule.nodes, rule.weights, n, *centre);
  if (!std::all_of(rule.nodes.begin(), rule.nodes.end(), is_finite) ||
      !certainly_ascending(rule.nodes)) {
    return {};
  }

  parallel_each(count, 8, execution, "weights", [&](long i) {
    rule.weights[i] =
        at.mul(recurrence.b[0], share_of_mass(rule.nodes, i, vectors[i], inverse_norms.back(), at));
  });
  if (centre) mirror(rule.nodes, rule.weights, n, *centre);
  return rule;
}

}  // namespace quadtables::engine
