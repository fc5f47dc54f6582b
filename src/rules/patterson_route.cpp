// Patterson's nested rules: each adds m + 1 nodes to the m of the one before.
// See "Patterson rules" in docs/method.md. Patterson, Math. Comp. 22 (1968) 847.
#include "certificates/extension.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "guess/bracketed.hpp"
#include "polynomial/exact.hpp"
#include "rules/kinds.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

/// The new nodes are sought between the old ones, and between those and the ends.
std::optional<NodeSet> extend(const NodeSet& old, const Balls& moments, long bits,
                              const Execution& execution) {
  const std::optional<Balls> extension = enclose_extension(old.polynomial, moments, bits);
  if (!extension) return {};
  const std::size_t m = old.roots.size();
  Balls guess(m + 1);
  for (std::size_t i = 0; 2 * i < m; ++i) {
    guess[i] = root_between(*extension, i == 0 ? ball(-1) : old.roots[i - 1], old.roots[i], bits);
    guess[m - i] = negated(guess[i]);
  }
  return certify_extension(old, *extension, guess, bits, execution);
}

/// The powers of x are nearly dependent, and each extension loses what the last one left.
long working_bits(const RuleRequest& request, long bits) { return bits + 10L * request.n + 64; }

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  const Measure& measure = request.weight.measure();
  const BallField at{working_bits(request, bits)};
  const Balls moments = measure.moments(moments_needed(request), at.bits);
  int gauss_nodes = request.n;
  while (gauss_nodes > 1 && gauss_nodes % 2 == 1) gauss_nodes /= 2;
  std::optional<NodeSet> level =
      NodeSet{enclose_coefficients(orthogonal_polynomial(measure, gauss_nodes, execution), at.bits),
              measure.own_gauss_rule(gauss_nodes, at.bits, execution).value().nodes};
  while (level && std::ssize(level->roots) < request.n) {
    level = extend(*level, moments, at.bits, execution);
  }
  if (!level) return {};
  if (request.method == Method::exact) {
    // The nodes found so far are no more than a guess for this proof.
    level->polynomial = enclose_coefficients(node_polynomial(request, execution), at.bits);
    std::optional<Balls> roots = certify_roots(level->polynomial, level->roots, at.bits, execution);
    if (!roots) return {};
    level->roots = std::move(*roots);
  }
  return Rule<Ball>{level->roots, interpolatory_weights(level->polynomial, level->roots, moments,
                                                        at.bits, execution)};
}

}  // namespace

const Route patterson_route = {[](const RuleRequest&) { return patterson_sizes.back(); },
                               "for a Patterson rule", working_bits, attempt};

}  // namespace quadtables::engine
