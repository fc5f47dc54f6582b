// The interpolatory rules on Chebyshev's points: Clenshaw and Curtis's, and Fejer's two. Their
// weights are a cosine transform of the Chebyshev moments.
// See "Rules on Chebyshev's points" in docs/method.md.
#include "polynomial/exact.hpp"
#include "recurrence/hankel.hpp"
#include "recurrence/loss.hpp"
#include "rules/plan.hpp"
#include "weights/chebyshev_moments.hpp"

#include QUADTABLES_ARB_HEADER(acb_dft.h)

namespace quadtables::engine {
namespace {

/// From the upper end down, node j is at t = cos(pi (first + step j) / parts).
struct Angles {
  long parts;
  long first;
  long step;
};

Angles angles_of(const Plan& plan) {
  if (plan.kind == Kind::fejer_1) return {2L * plan.n, 1, 2};
  return plan.fixes_upper ? Angles{plan.n - 1L, 0, 1} : Angles{plan.n + 1L, 1, 1};
}

Segment segment_of(const Plan& plan) { return plan.description().interval.segment().value(); }

long chebyshev_route_bits(const Plan& plan, long bits) {
  const long offset = segment_of(plan).offset_bits();
  const std::optional<Shape> shape = plan.measure().shape();
  // The transform loses up to n^2, and the outer nodes and weights are as small as 1 / n^2.
  return bits + 4 * bit_length(plan.n) + 16 + offset +
         (shape ? crowding_bits(*shape->view) : plan.n * (offset + 4));
}

/// The c_k for which the weight at an angle u is a multiple of the sum of c_k cos(k u).
Balls cosine_coefficients(const Plan& plan, const BallField& at) {
  const std::optional<Shape> shape = plan.measure().shape();
  Balls c = shape ? shape->view->chebyshev_moments(plan.n, at.bits)
                  : chebyshev_moments_of(plan.measure().moments(plan.n, at.bits), segment_of(plan),
                                         at.bits);
  c[0] = scaled(c[0], -1);
  if (plan.kind == Kind::clenshaw_curtis) c.back() = scaled(c.back(), -1);
  if (plan.kind == Kind::fejer_2) {
    // Two more terms make the sum vanish at both ends.
    c.resize(plan.n + 2);
    for (int k = 0; k < plan.n; ++k) {
      Ball& last = c[plan.n + (plan.n - k) % 2];
      last = at.sub(last, c[k]);
    }
  }
  return c;
}

std::optional<Rule<Ball>> attempt_chebyshev(const Plan& plan, long bits,
                                            const Execution& /*execution*/) {
  const BallField at{chebyshev_route_bits(plan, bits)};
  const auto [parts, first, step] = angles_of(plan);
  std::vector<ComplexBall> terms;
  for (const Ball& c : cosine_coefficients(plan, at)) terms.push_back(complex_ball(c));
  terms.resize(2 * parts);
  std::vector<ComplexBall> sums(terms.size());
  acb_dft(reinterpret_cast<acb_ptr>(sums.data()), reinterpret_cast<acb_srcptr>(terms.data()),
          2 * parts, at.bits);

  const Segment segment = segment_of(plan);
  const Ball middle = at.from(segment.middle());
  const Ball half_length = at.from(segment.half_length());
  Rule<Ball> rule;
  for (long angle = first + step * (plan.n - 1); angle >= first; angle -= step) {
    Ball t;
    arb_cos_pi_fmpq(t.get(), rational(angle, parts).get(), at.bits);
    rule.nodes.push_back(at.add(middle, at.mul(half_length, t)));
    const bool is_end = angle % parts == 0;
    rule.weights.push_back(
        at.mul(real_part(sums[angle]), at.from(rational(is_end ? step : 2 * step, parts))));
  }
  if (!certainly_ascending(rule.nodes)) return {};
  return rule;
}

/// T_n, U_n or (t^2 - 1) U_{n-2}, as a polynomial in x.
Polynomial chebyshev_polynomial(const Plan& plan, const Execution& /*execution*/) {
  const Segment segment = segment_of(plan);
  const Rational slope = rational(1) / segment.half_length();
  const Rational shift = -slope * segment.middle();
  require_exact_size(plan.n, plan.n * (height_bits(slope) + height_bits(shift)));
  fmpz_poly_t whole;
  fmpz_poly_init(whole);
  if (plan.kind == Kind::fejer_1) {
    fmpz_poly_chebyshev_t(whole, plan.n);
  } else {
    fmpz_poly_chebyshev_u(whole, angles_of(plan).parts - 1);
  }
  Polynomial p;
  fmpq_poly_set_fmpz_poly(p.get(), whole);
  fmpz_poly_clear(whole);
  if (plan.fixes_upper)
    p = combine<fmpq_poly_mul>(p, polynomial_of({rational(-1), {}, rational(1)}));
  p = combine<fmpq_poly_compose>(p, polynomial_of({shift, slope}));
  fmpq_poly_make_monic(p.get(), p.get());
  return p;
}

constexpr Route chebyshev_route = {chebyshev_route_bits, attempt_chebyshev};

}  // namespace

void plan_chebyshev(Plan& plan) {
  if (plan.method != Method::automatic) {
    throw InvalidInput(concat("the nodes of a ", plan.title, " rule are known, so it has no ",
                              plan.method == Method::exact ? "exact" : "matrix", " method"));
  }
  require_range("n", plan.n, info(plan.kind).least_size(),
                plan.given() != nullptr ? limits::moment_nodes : limits::nodes, "for this rule");
  plan.moments = plan.n;
  plan.may_leave_interval = false;
  plan.may_have_negative_weights = true;
  plan.route = &chebyshev_route;
  plan.node_polynomial = chebyshev_polynomial;
}

}  // namespace quadtables::engine
