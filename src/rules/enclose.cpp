#include "rules/enclose.hpp"

#include <algorithm>

#include "arith/parallel.hpp"
#include "recurrence/coarse.hpp"
#include "rules/divided.hpp"
#include "rules/exact_values.hpp"
#include "rules/image.hpp"
#include "rules/review.hpp"
#include "rules/routes.hpp"

namespace quadtables::engine {
namespace {

/// What a plan asks of a route: the rule of the weight behind any images, with bits to spare.
struct Task {
  Task(const Plan& plan, long wanted)
      : base(plan.of(base_of(plan.weight))),
        // The weight function may change n^2 times as fast as the node.
        bits(wanted + image_loss(plan.weight, plan.n) +
             (plan.divided_weights ? 2 * bit_length(plan.n) + 8 : 0)) {}

  Plan base;
  long bits;
  const Route& route = base.route != nullptr ? *base.route : cheapest_route(base, bits);
  long working_bits = route.working_bits(base, bits);
};

bool near_zero(const Ball& x) { return !certainly_zero(x) && contains(x, Rational()); }

/// Which outer nodes are known to be the ends of the interval.
struct KnownEnds {
  bool lower;
  bool upper;
};

/// Those that the kind fixes, and those that a route gives exactly. An image of the rule shares
/// them, though its balls may not show it.
KnownEnds known_ends(const Plan& base, const Rule<Ball>& rule) {
  const auto& [lower, upper] = base.description().interval;
  const auto is_at = [](const Ball& node, const std::optional<Rational>& end) {
    return end && arb_is_exact(node.get()) != 0 && contains(node, *end);
  };
  return {base.fixes_lower || is_at(rule.nodes.front(), lower),
          base.fixes_upper || is_at(rule.nodes.back(), upper)};
}

/// Narrows the balls of the known ends, the centre and any zero to their exact values. With no
/// `exact`, it settles only what is known beforehand.
void settle_exact_values(const Plan& plan, Rule<Ball>& rule, KnownEnds& known, ExactValues* exact,
                         const BallField& at) {
  const auto& [lower, upper] = plan.description().interval;
  if (exact != nullptr && plan.may_leave_interval) {
    known.lower = known.lower || (lower && exact->node_equals(rule.nodes.front(), *lower));
    known.upper = known.upper || (upper && exact->node_equals(rule.nodes.back(), *upper));
  }
  // The other nodes lie inside: those of p_{n-1} do, and the two sets interlace.
  if (known.lower) rule.nodes.front() = at.from(lower.value());
  if (known.upper) rule.nodes.back() = at.from(upper.value());
  if (const std::optional<Rational> centre = plan.centre(); centre && plan.nodes % 2 == 1) {
    rule.nodes[plan.nodes / 2] = at.from(*centre);
  }
  for (int i = 0; exact != nullptr && i < plan.nodes; ++i) {
    if (near_zero(rule.nodes[i]) && exact->node_equals(rule.nodes[i], {})) rule.nodes[i] = {};
    if (plan.may_have_negative_weights && near_zero(rule.weights[i]) &&
        exact->share_equals(rule.nodes[i], {})) {
      rule.weights[i] = {};
    }
  }
}

/// True if it is proved that the nodes lie in the interval, false if that is in doubt.
/// Throws NoSuchRule if one lies outside.
bool nodes_inside(const Plan& plan, const Rule<Ball>& rule, KnownEnds known) {
  const auto& [lower, upper] = plan.description().interval;
  bool proved = true;
  for (const bool left : {true, false}) {
    const std::optional<Rational>& end = left ? lower : upper;
    if (!plan.may_leave_interval || !end || (left ? known.lower : known.upper)) continue;
    const auto [low, high] = ends(left ? rule.nodes.front() : rule.nodes.back());
    if (left ? high < *end : low > *end) {
      throw NoSuchRule(concat(
          plan.route != nullptr ? concat("this ", plan.title, " rule does not exist")
                                : "the moments belong to no positive measure on the interval",
          ": a node lies outside the interval, ", left ? "below " : "above ", to_string(*end)));
    }
    proved = proved && (left ? low >= *end : high <= *end);
  }
  return proved;
}

void divide_weights(const Weight& weight, Rule<Ball>& rule, long bits, const Execution& execution) {
  parallel_ranges(std::ssize(rule.nodes), 256, execution, "dividing", [&](long begin, long end) {
    for (Balls* column : {&rule.weights, &rule.gauss_weights}) {
      for (long i = begin; i < end && !column->empty(); ++i)
        (*column)[i] = divided((*column)[i], weight, rule.nodes[i], bits);
    }
  });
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

void require_affordable(const Plan& plan, long bits) {
  if (const Measure* given = plan.given()) given->require_moments(plan.moments);
  const Task task(plan, bits);
  require_work(plan.n, task.working_bits, task.route.most_bits);
}

Rule<Ball> enclose_as_far_as_data_allow(const Plan& plan, long bits, const Execution& execution) {
  thread_count(execution);
  const Measure* const data = plan.given();
  const Task task(plan, bits);
  ExactValues exact(plan, execution);

  long extra = 0;
  bool may_vanish = false;
  const long most_extra = std::min(8 * task.working_bits + 4096, task.route.most_bits(plan.n));
  for (int attempts = 0; attempts < 8 && extra <= most_extra; ++attempts) {
    const long working = task.working_bits + extra;
    std::optional<Rule<Ball>> rule = task.route.attempt(task.base, task.bits + extra, execution);
    KnownEnds known = rule ? known_ends(task.base, *rule) : KnownEnds{};
    if (rule && plan.divided_weights) divide_weights(task.base.weight, *rule, working, execution);
    if (rule && !map_from_base(plan, *rule, working + 16)) rule.reset();
    std::optional<long> given;
    if (data != nullptr) given = data_bits(data->moments(plan.moments, working), working);
    long shortfall = task.working_bits / 2 + extra;
    if (rule) {
      // The exact polynomial can be huge, so a higher precision is tried first.
      settle_exact_values(plan, *rule, known, attempts > 0 ? &exact : nullptr, {working});
      const bool inside = nodes_inside(plan, *rule, known);
      if (plan.divided_weights) require_divisible(plan.weight, known.lower, known.upper);
      long accuracy = accuracy_bits(*rule);
      if (rule->error_constant && data == nullptr) {
        accuracy = std::min(accuracy, accuracy_bits(*rule->error_constant) + bits / 3);
      }
      if (inside && (accuracy >= bits || (given && attempts > 0))) {
        rule->degree = plan.degree;
        if (plan.may_have_negative_weights) warn_of_negative_weights(*rule);
        return std::move(*rule);
      }
      // No precision separates a node from an end or a zero that it equals, so that is given up
      // early.
      const bool has_tried = !given && extra >= (plan.n <= 64 ? 1024 : 256);
      if (has_tried && !inside && data == nullptr) {
        throw NotProved(concat("a node could not be told from the end of the interval with ",
                               working, " bits"));
      }
      if (has_tried && std::any_of(rule->nodes.begin(), rule->nodes.end(), near_zero)) {
        throw NotProved(
            concat("a node could not be told from zero with ", working,
                   " bits; if the weight is even, write its factor as (f(x) + f(-x))/2, ",
                   "or its odd moments as exact zeros"));
      }
      may_vanish = plan.may_have_negative_weights && std::ranges::any_of(rule->weights, near_zero);
      if (inside && accuracy > 0) shortfall = bits - accuracy + 32;
    }
    if (given && attempts > 0) {
      throw CoarseMoments(
          *given, *given,
          rule ? "a node may lie outside the interval" : "they do not keep the nodes apart");
    }
    extra += shortfall;
  }
  throw NotProved(
      concat(may_vanish ? "a weight could not be told from zero" : "the rule could not be proved",
             " with up to ", task.working_bits + extra, " bits of precision"));
}

Rule<Ball> enclose_rule(const RuleRequest& request, long bits, const Execution& execution) {
  require_range("bits", bits, 1, limits::bits);
  const Plan plan = plan_of(request);
  require_affordable(plan, bits);
  try {
    Rule<Ball> rule = enclose_as_far_as_data_allow(plan, std::max(bits, 32L), execution);
    const long accuracy = std::max(accuracy_bits(rule), 0L);
    if (accuracy >= bits) {
      review_moments(plan, bits, rule, execution);
      return rule;
    }
    shortfall_of(plan.measure(), plan.moments, accuracy).refuse(accuracy * 3 / 10, bits);
  } catch (const CoarseMoments& coarse) {
    coarse.refuse(0, bits);
  }
}

}  // namespace quadtables::engine
