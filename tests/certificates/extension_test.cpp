#include "certificates/extension.hpp"

#include "polynomial/exact.hpp"
#include "rules/plan.hpp"
#include "trials.hpp"

namespace quadtables::engine {
namespace {

NodeSet node_set(const std::vector<long>& points) {
  NodeSet set = {Balls(points.size() + 1), {}};
  for (const long x : points) set.roots.push_back(ball(x));
  _arb_poly_product_roots(raw(set.polynomial), raw(set.roots), std::ssize(points), sharply.bits);
  return set;
}

// The exact polynomials come from Euclid's algorithm, and use no symmetry.
TEST(Extension, HoldsTheExactPolynomialForWideBalls) {
  const Weight legendre = Weight::named("legendre");
  Trials trials;
  int accepted = 0;
  for (const int m : {1, 3, 7, 10, 15, 21}) {
    const auto nodes = [&](int n, Kind kind) {
      const Plan plan = plan_of({legendre, n, kind});
      return plan.node_polynomial(plan, {});
    };
    const Polynomial p = m == 21 ? nodes(10, Kind::kronrod)
                                 : nodes(m, m == 1 || m == 10 ? Kind::gauss : Kind::patterson);
    const std::vector<Rational> truth = coefficients_of(combine<fmpq_poly_div>(
        m == 10 ? nodes(10, Kind::kronrod) : nodes(2 * m + 1, Kind::patterson), p));
    const Balls moments = legendre.measure().moments(3 * m + 2, sharply.bits);
    for (int trial = 0; trial < 40; ++trial) {
      const long bits = trials.bits();
      const long blur = trials.between(2, bits);
      const std::optional<Balls> extension =
          enclose_extension(trials.blurred(enclose_coefficients(p, sharply.bits), blur),
                            trials.blurred(moments, blur), bits);
      if (!extension) continue;
      ++accepted;
      ASSERT_EQ(extension->size(), truth.size());
      ASSERT_TRUE(hold(*extension, truth)) << m;
    }
  }
  EXPECT_GT(accepted, 100);
}

TEST(Extension, RejectsASingularSystem) {
  // All of the mass lies on the one old node.
  EXPECT_FALSE(enclose_extension(node_set({0}).polynomial, {ball(1), {}, {}, {}, {}}, 64));
}

TEST(Extension, RejectsRootsThatDoNotAlternate) {
  const NodeSet old = node_set({-2, 2});
  const auto extends_by = [&](const NodeSet& added) {
    return certify_extension(old, added.polynomial, added.roots, 64, {}).has_value();
  };
  EXPECT_TRUE(extends_by(node_set({-3, 0, 3})));
  EXPECT_FALSE(extends_by(node_set({-1, 0, 1})));
  EXPECT_FALSE(extends_by(node_set({-2, 0, 2})));
}

}  // namespace
}  // namespace quadtables::engine
