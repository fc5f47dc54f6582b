#include "rules/plan.hpp"

#include "rules/divided.hpp"
#include "rules/routes.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {
namespace {

void plan_for_measure(Plan& plan, const KindInfo& kind) {
  const Description& weight = plan.description();
  const auto& [lower, upper] = weight.interval;
  const bool needs_both = kind.nodes == Nodes::prescribed || kind.fixed_nodes() == 2;
  if ((!lower && (needs_both || kind.fixes_lower)) ||
      (!upper && (needs_both || kind.fixes_upper))) {
    throw InvalidInput(concat(weight.name, " has no ", kind.name, " rule",
                              weight.given             ? " without that end; give --interval A,B"
                              : kind.fixed_nodes() > 0 ? ": its interval has no such end"
                                                       : ": its interval is infinite"));
  }
  plan.title = kind.title;
  plan.fixes_lower = kind.fixes_lower;
  plan.fixes_upper = kind.fixes_upper;
  // A user's interval need not be symmetric, though the moments are.
  plan.is_symmetric =
      weight.centre && kind.fixed_nodes() != 1 &&
      (!needs_both || lower.value() + upper.value() == *weight.centre * rational(2));
  plan.may_leave_interval = weight.given.has_value();
  kind.complete(plan);
  plan.nodes = node_count(plan);
  // Symmetry gives an odd degree for free, provided that the next moment is known to be symmetric.
  const bool is_free =
      plan.is_symmetric && plan.moments % 2 == 1 && plan.measure().known_moments() > plan.moments;
  plan.degree = is_free ? plan.moments : plan.moments - 1;
}

}  // namespace

std::vector<End> Plan::fixed_ends() const {
  std::vector<End> all;
  if (fixes_lower) all.push_back({description().interval.lower.value(), 1});
  if (fixes_upper) all.push_back({description().interval.upper.value(), -1});
  return all;
}

Plan Plan::of(const Weight& other) const {
  Plan plan = *this;
  plan.weight = other;
  return plan;
}

Plan plan_of(const RuleRequest& request) {
  Plan plan(request);
  if (const FunctionSystem* system = system_of(request.weight)) {
    plan_for_system(plan, *system);
  } else {
    plan_for_measure(plan, info(request.kind));
  }
  if (plan.divided_weights) require_divisible(plan.weight, plan.fixes_lower, plan.fixes_upper);
  return plan;
}

bool offers(const Weight& weight, Kind kind) try {
  plan_of({weight, std::max(fixed_size_of(weight), info(kind).least_size()), kind});
  return true;
} catch (const InvalidInput&) {
  return false;
}

void require_size(const Weight& weight, int n) {
  if (const int fixed = fixed_size_of(weight); fixed != 0 && n != fixed) {
    throw InvalidInput(concat("n must be ", fixed, " for ", command_words(description_of(weight)),
                              ", not ", n, "; it may be left out"));
  }
}

}  // namespace quadtables::engine
