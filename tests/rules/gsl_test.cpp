// The classical rules against GSL's, to GSL's accuracy.
#include <gsl/gsl_integration.h>

#include <memory>

#include "support.hpp"

namespace quadtables::engine {
namespace {

void expect_agreement(const Weight& weight, const gsl_integration_fixed_type* type, double a,
                      double b, double alpha, double beta) {
  for (const int n : {1, 2, 7, 32, 100}) {
    const std::unique_ptr<gsl_integration_fixed_workspace, decltype(&gsl_integration_fixed_free)>
        peer(gsl_integration_fixed_alloc(type, n, a, b, alpha, beta), gsl_integration_fixed_free);
    const Rule<Ball> rule = enclose_rule({weight, n}, 64);
    for (int i = 0; i < n; ++i) {
      const double node = gsl_integration_fixed_nodes(peer.get())[i];
      const double expected = gsl_integration_fixed_weights(peer.get())[i];
      EXPECT_NEAR(approximate(rule.nodes[i]), node, 1e-12 * (1 + std::abs(node)));
      EXPECT_NEAR(approximate(rule.weights[i]), expected, 1e-10 * expected);
    }
  }
}

TEST(Gsl, Legendre) {
  expect_agreement(Weight::named("legendre"), gsl_integration_fixed_legendre, -1, 1, 0, 0);
}
TEST(Gsl, Jacobi) {
  expect_agreement(jacobi_weight("3/2", "-1/4"), gsl_integration_fixed_jacobi, -1, 1, 1.5, -0.25);
}
TEST(Gsl, Hermite) {
  expect_agreement(Weight::named("hermite"), gsl_integration_fixed_hermite, 0, 1, 0, 0);
}
TEST(Gsl, Laguerre) {
  expect_agreement(Weight::named("laguerre", {{"alpha", "0.5"}}), gsl_integration_fixed_laguerre, 0,
                   1, 0.5, 0);
}

}  // namespace
}  // namespace quadtables::engine
