// Kronrod's extension of a Gauss rule: from its Jacobi matrix where it has one, which is where its
// nodes are real and its weights positive, and else from the Stieltjes polynomial.
// See "Kronrod rules" in docs/method.md.
#include <bit>

#include "certificates/kronrod_matrix.hpp"
#include "certificates/matrix_certificate.hpp"
#include "guess/nodes.hpp"
#include "recurrence/enclosed.hpp"
#include "recurrence/loss.hpp"
#include "rules/kinds.hpp"
#include "rules/routes.hpp"
#include "rules/stieltjes.hpp"

namespace quadtables::engine {
namespace {

bool has_long_recurrence(const RuleRequest& request) {
  return 2 * max_recurrence_nodes(request.weight.measure()) > 3 * limits::kronrod_nodes + 2;
}

bool tries_matrix(const RuleRequest& request) {
  return request.method == Method::automatic ? has_long_recurrence(request)
                                             : request.method == Method::matrix;
}

long certificate_bits(const RuleRequest& request, long bits) {
  return bits + grading_bits(request.weight.measure(), node_count(request)) +
         4 * static_cast<long>(std::bit_width<unsigned>(node_count(request))) + 16;
}

/// In Laurie's algorithm the radii grow by about 2.55 bits a node.
long matrix_bits(const RuleRequest& request, long bits) {
  return certificate_bits(request, bits) + 21L * request.n / 8 + 64;
}

/// No ball shows that a node is an end of the interval, as it is for Chebyshev's weights. But their
/// coefficients are dyadic, so that the node polynomial vanishes there with no rounding.
void settle_ends(Balls& nodes, const Recurrence<Ball>& matrix, const Interval& interval,
                 const BallField& at) {
  for (const auto& [node, end] :
       {std::pair(&nodes.front(), interval.lower), std::pair(&nodes.back(), interval.upper)}) {
    if (!end || !contains(*node, *end)) continue;
    const Ball x = at.from(*end);
    Ball older;
    Ball value = ball(1);
    for (std::size_t k = 0; k < matrix.a.size(); ++k) {
      Ball next = at.mul(at.sub(x, matrix.a[k]), value);
      at.submul(next, matrix.b[k], older);
      older = std::exchange(value, std::move(next));
    }
    if (certainly_zero(value)) *node = x;
  }
}

std::optional<Rule<Ball>> rules_of(const RuleRequest& request, Recurrence<Ball> matrix,
                                   const BallField& at, const Execution& execution) {
  const Interval& interval = request.weight.measure().description().interval;
  round_coefficients(matrix, at.bits + 32);
  std::optional<Ball> centre;
  if (const std::optional<Rational> point = centre_of(request)) centre = at.from(*point);
  const std::optional<Balls> guess =
      guess_nodes(matrix, interval.lower, centre.has_value(), at.bits, execution);
  if (!guess) return {};
  std::optional<Rule<Ball>> rule = certify_by_matrix(matrix, *guess, centre, at.bits, execution);
  if (!rule) return {};
  settle_ends(rule->nodes, matrix, interval, at);

  // Every second node is one of the Gauss rule.
  Balls old_nodes;
  for (std::size_t i = 1; i < guess->size(); i += 2) old_nodes.push_back((*guess)[i]);
  matrix.a.resize(request.n);
  matrix.b.resize(request.n);
  const std::optional<Rule<Ball>> gauss =
      certify_by_matrix(matrix, old_nodes, centre, at.bits, execution);
  if (!gauss) return {};
  rule->gauss_weights.resize(rule->nodes.size());
  for (int i = 0; i < request.n; ++i) rule->gauss_weights[2 * i + 1] = gauss->weights[i];
  return rule;
}

std::optional<Rule<Ball>> attempt(const RuleRequest& request, long bits,
                                  const Execution& execution) {
  const bool may_expand = request.method != Method::matrix && request.n <= limits::polynomial_nodes;
  if (tries_matrix(request)) {
    const long precision = matrix_bits(request, bits);
    std::optional<Recurrence<Ball>> recurrence = enclose_recurrence(
        request.weight.measure(), moments_needed(request), precision, Basis::chebyshev, execution);
    if (!recurrence) return {};
    round_coefficients(*recurrence, precision);
    Recurrence<Ball> matrix = kronrod_matrix(std::move(*recurrence), request.n,
                                             centre_of(request).has_value(), precision, execution);
    const Ball& last = matrix.b.back();
    if (certainly_positive(last)) {
      return rules_of(request, std::move(matrix), {certificate_bits(request, bits)}, execution);
    }
    if (!may_expand && (certainly_negative(last) || certainly_zero(last))) {
      require_range("n", request.n, 1, limits::polynomial_nodes,
                    "for a Kronrod rule whose nodes may be complex or whose weights negative");
      throw InvalidInput(
          "the matrix method needs real nodes and positive weights, which this Kronrod rule lacks");
    }
  }
  return may_expand ? extend_by_stieltjes(request, bits, execution) : std::nullopt;
}

int most_nodes(const RuleRequest& request) {
  return tries_matrix(request) && has_long_recurrence(request) ? limits::kronrod_nodes
                                                               : limits::polynomial_nodes;
}

long working_bits(const RuleRequest& request, long bits) {
  if (request.n <= limits::polynomial_nodes) return stieltjes_working_bits(request, bits);
  return recurrence_working_bits(request.weight.measure(), moments_needed(request) / 2,
                                 matrix_bits(request, bits), Basis::chebyshev);
}

}  // namespace

const Route kronrod_route = {most_nodes, "for a Kronrod rule", working_bits, attempt};

}  // namespace quadtables::engine
