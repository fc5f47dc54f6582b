#include "locate/sketch.hpp"

#include <algorithm>
#include <cmath>

#include "arith/fields.hpp"
#include "arith/limits.hpp"
#include "guess/coefficients.hpp"
#include "guess/continuation.hpp"
#include "guess/eigenvalues.hpp"
#include "recurrence/enclosed.hpp"
#include "rules/enclose.hpp"
#include "rules/fixed_ends.hpp"

namespace quadtables::engine {
namespace {

std::optional<Recurrence<Ball>> rough_recurrence(const Measure& measure, int n) {
  const ChebyshevView* view = measure.chebyshev_view();
  try {
    if (view == nullptr) return enclose_recurrence(measure, 2 * n, 64, Basis::powers, {});
  } catch (const Error&) {
    return {};
  }
  const long bits = 64 + conditioning_bits(measure, n);
  if (bits * n > limits::work) return {};
  std::optional<Recurrence<Ball>> recurrence =
      guess_recurrence(normalised_chebyshev_moments(view->chebyshev_moments(2 * n, bits), bits), n,
                       measure.description().centre.has_value(), bits, {.threads = 1});
  if (recurrence) map_to_interval(*recurrence, measure, bits);
  return recurrence;
}

/// The weight at a node over the mass, from the sum of the squared orthonormal polynomials.
Approx share_at(const Recurrence<double>& recurrence, const std::vector<double>& roots_of_b,
                double x) {
  constexpr int huge_exponent = 400;
  constexpr double huge = 0x1p400;
  double older = 0;
  double current = 1;
  double sum = 1;
  int exponent = 0;
  for (std::size_t k = 0; k + 1 < recurrence.a.size(); ++k) {
    older = std::exchange(
        current, ((x - recurrence.a[k]) * current - roots_of_b[k] * older) / roots_of_b[k + 1]);
    sum += current * current;
    if (std::abs(current) > huge) {
      older /= huge;
      current /= huge;
      sum /= huge * huge;
      exponent += 2 * huge_exponent;
    }
  }
  return exponent == 0 ? 1 / sum : std::ldexp(Approx{1} / sum, -exponent);
}

std::optional<Sketch> from_enclosure(const Plan& plan) {
  require_affordable(plan, 64);
  // The rough rule knows nothing of --interval and --normalize.
  const FunctionSystem* system = system_of(plan.weight);
  const std::optional<Rule<Ball>> rule =
      system == &plan.weight.definition() ? rough_rule(*system, plan.n)
                                          : enclose_as_far_as_data_allow(plan, 50, {.threads = 1});
  if (!rule) return {};
  Sketch sketch;
  for (const Ball& x : rule->nodes) sketch.nodes.push_back(approximate_widely(x));
  for (const Ball& w : rule->weights) sketch.weights.push_back(approximate_widely(w));
  for (const Ball& w : rule->gauss_weights) sketch.gauss_weights.push_back(approximate_widely(w));
  return sketch;
}

}  // namespace

Approx approximate_widely(const Ball& x) {
  const long exponent = std::clamp(exponent_of(x), -20'000L, 20'000L);
  return std::ldexp(Approx{approximate(scaled(x, -exponent))}, static_cast<int>(exponent));
}

void Sketcher::extend(int n) {
  if (n <= tried_ || system_of(weight_) != nullptr) return;
  const Measure& measure = weight_.measure();
  // Growing in strides keeps the total near the cost of the longest recurrence.
  tried_ = measure.description().given ? limits::polynomial_nodes
                                       : std::max({n, threshold::indexed_rare, tried_ * 2});
  std::optional<Recurrence<Ball>> balls;
  int count = std::min(tried_, measure.known_moments() / 2);
  while (count > 0 && !(balls = rough_recurrence(measure, count))) count = count * 3 / 4;
  if (!balls) return;

  Recurrence<double> gauss;
  for (int k = 0; k < count; ++k) {
    gauss.a.push_back(approximate(balls->a[k]));
    gauss.b.push_back(k == 0 ? 0 : approximate(balls->b[k]));
  }
  const OperatorField<double> field;
  LastCoefficients all;
  const auto& [lower, upper] = measure.description().interval;
  for (const KindInfo& kind : kinds()) {
    if (kind.nodes != Nodes::recurrence || !offers(weight_, kind.kind)) continue;
    std::vector<FixedEnd<double>> ends;
    if (kind.fixes_lower) ends.push_back({approximate(lower.value()), 0});
    if (kind.fixes_upper) ends.push_back({approximate(upper.value()), 0});
    std::vector<std::vector<double>> ratios;
    ratios.reserve(ends.size());
    for (const FixedEnd<double>& end : ends)
      ratios.push_back(ratios_at(field, gauss, count, end.x, 1.0));
    Recurrence<double>& last = all[kind.kind] = gauss;
    for (int k = kind.fixed_nodes() - 1; !ends.empty() && k < count; ++k) {
      for (std::size_t e = 0; e < ends.size(); ++e) ends[e].ratio = ratios[e][k];
      std::tie(last.a[k], last.b[k]) = last_coefficients(field, ends, gauss.b[k]);
    }
  }
  last_ = std::make_shared<LastCoefficients>(std::move(all));
}

std::shared_ptr<const LastCoefficients> Sketcher::coefficients(int most) {
  const std::lock_guard lock(mutex_);
  extend(most);
  return last_;
}

const std::vector<double>& Sketcher::starting_nodes(int n) {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = starting_nodes_.try_emplace(n);
  if (is_new) entry->second = system_of(weight_)->starting_rule(n).nodes;
  return entry->second;
}

std::optional<Sketch> Sketcher::from_recurrence(const Plan& plan) {
  const int n = plan.n;
  extend(n);
  if (!last_->contains(plan.kind) || std::ssize(last_->at(plan.kind).a) < n) return {};
  const Recurrence<double>& last = last_->at(plan.kind);
  const Recurrence<double>& gauss = last_->at(Kind::gauss);
  Recurrence<double> recurrence = {{gauss.a.begin(), gauss.a.begin() + n},
                                   {gauss.b.begin(), gauss.b.begin() + n}};
  recurrence.a.back() = last.a[n - 1];
  recurrence.b.back() = last.b[n - 1];
  std::vector<double> roots_of_b;
  for (const double b : recurrence.b) roots_of_b.push_back(std::sqrt(b));

  const std::vector<double> nodes = eigenvalues(recurrence, n, {.threads = 1});
  const Approx mass = approximate_widely(weight_.measure().mass(64));
  Sketch sketch;
  Approx total = 0;
  for (int i = 0; i < n; ++i) {
    if (i > 0 && !(nodes[i] - nodes[i - 1] > 1e-10 * (nodes.back() - nodes.front()))) return {};
    sketch.nodes.push_back(nodes[i]);
    sketch.weights.push_back(mass * share_at(recurrence, roots_of_b, nodes[i]));
    total += sketch.weights.back();
  }
  if (!(std::abs(total / mass - 1) < 1e-8)) return {};

  for (const End& end : plan.fixed_ends())
    sketch.nodes[end.inward > 0 ? 0 : n - 1] = approximate(end.x);
  if (const std::optional<Rational> centre = plan.centre(); centre && n % 2 == 1) {
    sketch.nodes[n / 2] = approximate(*centre);
  }
  return sketch;
}

const Sketch* Sketcher::rule(Kind kind, int n) {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = rules_.try_emplace({kind, n});
  std::optional<Sketch>& sketch = entry->second;
  try {
    if (is_new && n > 0) {
      const Plan plan = plan_of({weight_, n, kind});
      if (plan.route == nullptr) sketch = from_recurrence(plan);
      if (!sketch) sketch = from_enclosure(plan);
      if (sketch) sketch->is_symmetric = plan.is_symmetric;
    }
  } catch (const Error&) {
    // There is no such rule.
  }
  return sketch ? &*sketch : nullptr;
}

}  // namespace quadtables::engine
