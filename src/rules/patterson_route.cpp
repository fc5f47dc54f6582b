// Patterson's nested rules: each adds m + 1 nodes to the m of the one before.
// See "Patterson rules" in docs/method.md. Patterson, Math. Comp. 22 (1968) 847.
#include "arith/matrix.hpp"
#include "certificates/mirror.hpp"
#include "certificates/polynomial_certificate.hpp"
#include "guess/bracketed.hpp"
#include "polynomial/exact.hpp"
#include "polynomial/expand.hpp"
#include "rules/kinds.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

/// A monic polynomial, even or odd, and all of its roots.
struct Level {
  Balls polynomial;
  Balls roots;
};

/// The monic E of degree m + 1 that is orthogonal to x^k p for k <= m, where p has degree m.
/// E has the other parity than p, so the conditions with even k hold by symmetry.
std::optional<Balls> extension_of(const Balls& p, const Balls& moments, const BallField& at) {
  const long m = std::ssize(p) - 1;
  const long count = (m + 1) / 2;
  const long lowest = (m + 1) % 2;
  // Condition k = 2 row + 1 takes the coefficient of x^(lowest + 2 column) times sums[row +
  // column].
  Balls sums;
  sums.reserve(2 * count);
  for (long j = 0; j < 2 * count; ++j)
    sums.push_back(integrate(at, p, moments, lowest + 1 + 2 * j));
  BallMatrix matrix(count, count);
  BallMatrix leading(count, 1);
  for (long row = 0; row < count; ++row) {
    for (long column = 0; column < count; ++column) {
      arb_set(matrix(row, column), sums[row + column].get());
    }
    arb_neg(leading(row, 0), sums[row + count].get());
  }
  BallMatrix solution(count, 1);
  if (arb_mat_solve_lu(solution.get(), matrix.get(), leading.get(), at.bits) == 0) return {};
  Balls extension(m + 2);
  for (long j = 0; j < count; ++j) arb_set(extension[lowest + 2 * j].get(), solution(j, 0));
  extension.back() = ball(1);
  return extension;
}

/// The new nodes are sought between the old ones, and between those and the ends.
std::optional<Level> extend(const Level& old, const Balls& moments, const BallField& at,
                            const Execution& execution) {
  const std::optional<Balls> extension = extension_of(old.polynomial, moments, at);
  if (!extension) return {};
  const int m = static_cast<int>(old.roots.size());
  Balls guess;
  for (int i = 0; i < (m + 1) / 2; ++i) {
    guess.push_back(
        root_between(*extension, i == 0 ? ball(-1) : old.roots[i - 1], old.roots[i], at.bits));
  }
  Balls no_weights;
  mirror(guess, no_weights, m + 1, Ball());
  const std::optional<Balls> added = certify_roots(*extension, guess, at.bits, execution);
  if (!added) return {};

  Level level = {Balls(2 * m + 2), {}};
  _arb_poly_mul(raw(level.polynomial), raw(*extension), m + 2, raw(old.polynomial), m + 1, at.bits);
  for (int i = 0; i <= 2 * m; ++i) level.roots.push_back((i % 2 == 0 ? *added : old.roots)[i / 2]);
  if (!certainly_ascending(level.roots)) return {};
  return level;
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
  std::optional<Level> level =
      Level{enclose_coefficients(orthogonal_polynomial(measure, gauss_nodes, execution), at.bits),
            measure.own_gauss_rule(gauss_nodes, at.bits, execution).value().nodes};
  while (level && std::ssize(level->roots) < request.n) {
    level = extend(*level, moments, at, execution);
  }
  if (!level) return {};
  return Rule<Ball>{level->roots, interpolatory_weights(level->polynomial, level->roots, moments,
                                                        at.bits, execution)};
}

}  // namespace

const Route patterson_route = {[](const RuleRequest&) { return patterson_sizes.back(); },
                               "for a Patterson rule", working_bits, attempt};

}  // namespace quadtables::engine
