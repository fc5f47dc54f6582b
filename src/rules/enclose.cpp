#include "rules/enclose.hpp"

#include <algorithm>
#include <bit>

#include "arith/limits.hpp"
#include "arith/parallel.hpp"
#include "recurrence/coarse.hpp"
#include "recurrence/hankel.hpp"
#include "rules/choice.hpp"
#include "rules/divided.hpp"
#include "rules/exact_values.hpp"
#include "rules/image.hpp"
#include "rules/kinds.hpp"
#include "rules/review.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

const Route& route_of(const RuleRequest& request, long bits) {
  const Measure& measure = request.weight.measure();
  if (measure.function_system() != nullptr) return system_route;
  if (request.kind == Kind::kronrod) return kronrod_route;
  if (request.kind == Kind::patterson) return patterson_route;
  return cheapest_route(request, bits);
}

/// What a request asks of a route: the rule of the weight behind any images, with bits to spare.
struct Plan {
  RuleRequest base;
  long bits;
  const Route& route;
  long working_bits;
};

Plan plan_of(const RuleRequest& request, long bits) {
  const RuleRequest base = base_request(request);
  // The weight function may change n^2 times as fast as the node.
  const long division = 2 * static_cast<long>(std::bit_width<unsigned>(request.n)) + 8;
  bits += image_loss(request) + (request.divided_weights ? division : 0);
  const Route& route = route_of(base, bits);
  require_range("n", request.n, std::max(1, info(request.kind).fixed_nodes()),
                route.most_nodes(base), route.purpose);
  return {base, bits, route, route.working_bits(base, bits)};
}

bool near_zero(const Ball& x) { return !certainly_zero(x) && contains(x, Rational()); }

/// Which outer nodes are known to be the ends of the interval.
struct KnownEnds {
  bool lower;
  bool upper;
};

/// Those that the kind fixes, and those that a route gives exactly. An image of the rule shares
/// them, though its balls may not show it.
KnownEnds known_ends(const RuleRequest& base, const Rule<Ball>& rule) {
  const auto& [lower, upper] = base.weight.measure().description().interval;
  const auto is_at = [&](const Ball& node, const std::optional<Rational>& end) {
    return base.kind == Kind::kronrod && end && arb_is_exact(node.get()) != 0 &&
           contains(node, *end);
  };
  return {info(base.kind).fixes_lower || is_at(rule.nodes.front(), lower),
          info(base.kind).fixes_upper || is_at(rule.nodes.back(), upper)};
}

bool may_leave_interval(const RuleRequest& request) {
  return request.kind == Kind::kronrod || request.weight.measure().is_user_data();
}

/// Narrows the balls of the fixed nodes, the centre and any zero to their exact values.
void settle_exact_values(const RuleRequest& request, Rule<Ball>& rule, KnownEnds& known,
                         ExactValues& exact, const BallField& at, bool ask_exactly) {
  const auto& [lower, upper] = request.weight.measure().description().interval;
  const std::size_t count = rule.nodes.size();
  if (ask_exactly && may_leave_interval(request)) {
    known.lower = known.lower || (lower && exact.node_equals(rule.nodes.front(), *lower));
    known.upper = known.upper || (upper && exact.node_equals(rule.nodes.back(), *upper));
  }
  // The other nodes lie inside: those of p_{n-1} do, and the two sets interlace.
  if (known.lower) rule.nodes.front() = at.from(lower.value());
  if (known.upper) rule.nodes.back() = at.from(upper.value());
  if (const std::optional<Rational> centre = centre_of(request); centre && count % 2 == 1) {
    rule.nodes[count / 2] = at.from(*centre);
  }
  for (std::size_t i = 0; ask_exactly && i < count; ++i) {
    if (near_zero(rule.nodes[i]) && exact.node_equals(rule.nodes[i], {})) rule.nodes[i] = {};
    if (request.kind == Kind::kronrod && near_zero(rule.weights[i]) &&
        exact.share_equals(rule.nodes[i], {})) {
      rule.weights[i] = {};
    }
  }
}

/// True if it is proved that the nodes lie in the interval, false if that is in doubt.
/// Throws NoSuchRule if one lies outside.
bool nodes_inside(const RuleRequest& request, const Rule<Ball>& rule, KnownEnds known) {
  const auto& [lower, upper] = request.weight.measure().description().interval;
  if (!may_leave_interval(request)) return true;
  bool proved = true;
  for (const bool left : {true, false}) {
    const std::optional<Rational>& end = left ? lower : upper;
    const Ball& node = left ? rule.nodes.front() : rule.nodes.back();
    if (!end || (left ? known.lower : known.upper)) continue;
    const auto [low, high] = ends(node);
    if (left ? high < *end : low > *end) {
      throw NoSuchRule(concat(request.kind == Kind::kronrod
                                  ? "this Kronrod rule does not exist"
                                  : "the moments belong to no positive measure on the interval",
                              ": a node lies outside the interval, ", left ? "below " : "above ",
                              to_string(*end)));
    }
    proved = proved && (left ? low >= *end : high <= *end);
  }
  return proved;
}

void warn_of_negative_weights(Rule<Ball>& rule) {
  const long count = std::count_if(rule.weights.begin(), rule.weights.end(), certainly_negative);
  if (count > 0) {
    rule.warnings.push_back(concat(count, count == 1 ? " weight is" : " weights are", " negative"));
  }
}

}  // namespace

long accuracy_bits(const Rule<Ball>& rule) {
  return std::min(
      {accuracy_bits(rule.nodes), accuracy_bits(rule.weights), accuracy_bits(rule.gauss_weights)});
}

void check_request(const RuleRequest& request, long bits) {
  const Measure& measure = request.weight.measure();
  const std::string& name = measure.description().name;
  if (!offers(measure, request.kind)) {
    throw InvalidInput(concat(name, " has no ", info(request.kind).name, " rule",
                              measure.function_system() != nullptr ? "; its one kind is gauss"
                              : request.kind == Kind::patterson
                                  ? "; those are for legendre alone, with no factor"
                              : measure.is_user_data() ? " without that end; give --interval A,B"
                                                       : ": its interval has no such end"));
  }
  if (measure.function_system() != nullptr && request.method != Method::automatic) {
    throw InvalidInput(concat(name, " has no polynomials, and so no ",
                              request.method == Method::exact ? "exact" : "matrix", " method"));
  }
  if (request.kind == Kind::patterson && request.method == Method::matrix) {
    throw InvalidInput("a Patterson rule has no matrix method; its witness is the exact method");
  }
  require_size(request);
  if (request.divided_weights) {
    require_divisible(request, info(request.kind).fixes_lower, info(request.kind).fixes_upper);
  }
  const Plan plan = plan_of(request, bits);
  if (measure.function_system() == nullptr) measure.require_moments(moments_needed(request));
  require_work(request.n, plan.working_bits, plan.route.most_bits);
  const int count = moments_needed(request) / 2 * 2;
  if (request.method == Method::exact && request.kind != Kind::kronrod &&
      !measure.closed_recurrence(1) && measure.has_rational_moments(count)) {
    require_hankel_size(measure.rational_moments(count).value());
  }
}

Rule<Ball> enclose_as_far_as_data_allow(const RuleRequest& request, long bits,
                                        const Execution& execution) {
  thread_count(execution);
  const Measure& measure = request.weight.measure();
  const Plan plan = plan_of(request, bits);
  const long first_working = plan.working_bits;
  ExactValues exact(request, execution);

  long extra = 0;
  const long most_extra = std::min(8 * first_working + 4096, plan.route.most_bits(request.n));
  for (int attempts = 0; attempts < 8 && extra <= most_extra; ++attempts) {
    std::optional<Rule<Ball>> rule = plan.route.attempt(plan.base, plan.bits + extra, execution);
    KnownEnds known = rule ? known_ends(plan.base, *rule) : KnownEnds{};
    if (rule && request.divided_weights) {
      divide_weights(plan.base, *rule, first_working + extra, execution);
    }
    if (rule && !map_from_base(request, *rule, first_working + extra + 16)) rule.reset();
    std::optional<long> given;
    if (measure.is_user_data()) {
      const long asked = first_working + extra;
      given = data_bits(measure.moments(moments_needed(request), asked), asked);
    }
    long shortfall = first_working / 2 + extra;
    if (rule) {
      // The exact polynomial can be huge, so a higher precision is tried first.
      settle_exact_values(request, *rule, known, exact, {first_working + extra}, attempts > 0);
      const bool inside = nodes_inside(request, *rule, known);
      if (request.divided_weights) require_divisible(request, known.lower, known.upper);
      long accuracy = accuracy_bits(*rule);
      if (rule->error_constant && !measure.is_user_data()) {
        accuracy = std::min(accuracy, accuracy_bits(*rule->error_constant) + bits / 3);
      }
      if (inside && (accuracy >= bits || (given && attempts > 0))) {
        rule->degree = degree_of(request);
        // The corrections of Kapur and Rokhlin alternate by design.
        if (measure.function_system() == nullptr) warn_of_negative_weights(*rule);
        return std::move(*rule);
      }
      // No precision separates a node from an end or a zero that it equals, so that is given up
      // early.
      const bool has_tried = !given && extra >= (request.n <= 64 ? 1024 : 256);
      if (has_tried && !inside && !measure.is_user_data()) {
        throw NotProved(concat("a node could not be told from the end of the interval with ",
                               first_working + extra, " bits"));
      }
      if (has_tried && std::any_of(rule->nodes.begin(), rule->nodes.end(), near_zero)) {
        throw NotProved(
            concat("a node could not be told from zero with ", first_working + extra,
                   " bits; if the weight is even, write its factor as (f(x) + f(-x))/2, ",
                   "or its odd moments as exact zeros"));
      }
      if (inside && accuracy > 0) shortfall = bits - accuracy + 32;
    }
    if (given && attempts > 0) {
      throw CoarseMoments(
          *given, *given,
          rule ? "a node may lie outside the interval" : "they do not keep the nodes apart");
    }
    extra += shortfall;
  }
  throw NotProved(concat("the rule could not be proved with up to ", first_working + extra,
                         " bits of precision"));
}

Rule<Ball> enclose_rule(const RuleRequest& asked, long bits, const Execution& execution) {
  const RuleRequest request = with_size(asked);
  require_range("bits", bits, 1, limits::bits);
  check_request(request, bits);
  try {
    Rule<Ball> rule = enclose_as_far_as_data_allow(request, std::max(bits, 32L), execution);
    const long accuracy = std::max(accuracy_bits(rule), 0L);
    if (accuracy >= bits) {
      review_moments(request, bits, rule, execution);
      return rule;
    }
    shortfall_of(request.weight.measure(), moments_needed(request), accuracy)
        .refuse(accuracy * 3 / 10, bits);
  } catch (const CoarseMoments& coarse) {
    coarse.refuse(0, bits);
  }
}

}  // namespace quadtables::engine
