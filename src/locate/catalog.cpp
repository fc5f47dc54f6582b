#include "locate/catalog.hpp"

#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"
#include "rules/enclose.hpp"

namespace quadtables::engine {
namespace {

std::vector<Frame> frames_of(const Subject& subject) {
  std::vector<Frame> frames = {{}};
  const Description& weight = subject.description();
  if (const auto& stretch = subject.conventions.stretch; stretch && weight.parameters.empty()) {
    frames.push_back({{.stretch = stretch}, {stretch->name}});
  }
  const auto& [lower, upper] = weight.interval;
  if (!lower || !upper) return frames;

  const bool symmetric = weight.centre.has_value();
  const bool reflects = !symmetric && !(subject.is_rare() && subject.conventions.has_mirror_images);
  if (reflects) frames.push_back({{*lower + *upper, rational(-1)}, {"reflected"}});
  std::vector<std::pair<Rational, Rational>> intervals = {{rational(-1), rational(1)},
                                                          {rational(0), rational(1)}};
  if (symmetric && !subject.is_rare()) intervals.emplace_back(rational(-1, 2), rational(1, 2));
  for (const auto& [from, to] : intervals) {
    if (from == *lower && to == *upper) continue;
    const std::string name = concat("interval=[", to_string(from), ',', to_string(to), ']');
    const Rational factor = (to - from) / (*upper - *lower);
    frames.push_back({{from - factor * *lower, factor}, {name}});
    if (reflects) frames.push_back({{to + factor * *lower, -factor}, {name, "reflected"}});
  }
  return frames;
}

std::vector<Scale> scales_of(const Subject& subject) {
  std::vector<Scale> scales = {{}};
  const std::optional<Shape> shape =
      subject.is_system ? std::nullopt : subject.weight.measure().shape();
  if (shape && subject.conventions.has_natural_weights) {
    const Rational power = shape->lower_power + shape->upper_power + rational(1);
    scales.push_back({{.slope_power = power}, {"natural-weights"}});
  }
  scales.push_back({{.slope_power = {}}, {"unscaled-weights"}});
  scales.push_back({{.slope_power = {}, .over_mass = true}, {"weights-sum-to-one"}});
  // Divided, the weights of Jacobi's rules with whole exponents are those of Radau's and Lobatto's.
  const bool is_polynomial = subject.is_classical && shape && is_integer(shape->lower_power) &&
                             is_integer(shape->upper_power);
  if (!subject.is_rare() || !is_polynomial)
    scales.push_back({{.divided = true}, {"divided-weights"}});
  return scales;
}

Digits10 cost_of(Frequency frequency) {
  if (frequency == Frequency::commonest) return 0;
  if (frequency == Frequency::common) return threshold::other_weight;
  return frequency == Frequency::uncommon ? threshold::other_weight + 1 : threshold::rare_weight;
}

bool has_all_kinds(const Variant& variant) {
  return cost_of(variant.frequency) <= threshold::other_weight;
}

/// The parameter in which the common variants of a family differ, as m does for log.
std::optional<std::string> varied_parameter(const Family& family) {
  const std::vector<Variant>& variants = family.conventions.variants;
  if (variants.empty() || !has_all_kinds(variants[0]) || variants[0].parameters.empty()) return {};
  return variants[0].parameters.begin()->first;
}

/// The family that the options name, if only by that parameter.
std::string family_in(const VerifyOptions& options) {
  if (!options.weight.empty() || options.parameters.empty()) return options.weight;
  for (const Family& family : families()) {
    if (options.parameters.contains(varied_parameter(family).value_or(""))) return family.name;
  }
  throw InvalidInput(
      concat("the parameter ", options.parameters.begin()->first, " needs --weight"));
}

/// Those that the options leave open, once they have named the family and some parameters.
std::vector<Variant> open_variants(const Family& family, const VerifyOptions& options) {
  const std::optional<std::string> varied = varied_parameter(family);
  if (!varied || options.parameters.contains(*varied)) return {Variant{}};
  std::vector<Variant> variants = family.conventions.variants;
  std::erase_if(variants,
                [](const Variant& variant) { return variant.frequency == Frequency::rare; });
  return variants;
}

}  // namespace

Subject::Subject(Weight its_weight, Digits10 its_cost, bool all_kinds, std::optional<Kind> asked)
    : weight(std::move(its_weight)),
      cost(its_cost),
      frames(frames_of(*this)),
      scales(scales_of(*this)) {
  if (is_classical) {
    const auto [a, b] = weight.measure().pearson().value().recurrence(4);
    is_chebyshev = a[1] == a[2] && b[2] == b[3];
    spread = std::sqrt(approximate(b[1]));
  }
  const bool is_alone = asked && info(*asked).nodes == Nodes::prescribed;
  for (const KindInfo& kind : engine::kinds()) {
    // A kind of a few sizes is found through the rule that it extends.
    const bool is_sought = all_kinds ? kind.nodes != Nodes::prescribed && kind.sizes.empty()
                                     : kind.kind == Kind::gauss;
    if ((is_alone ? kind.kind == asked : is_sought) && offers(weight, kind.kind))
      kinds.push_back(kind.kind);
  }
}

Approx Candidate::node(int index) const {
  const Approx value = offset + slope * sketch->nodes[index];
  return std::abs(value) < 1e-15 * std::abs(offset) ? 0 : value;
}

bool Candidate::is_fixed_end(int index) const {
  return (info(kind).fixes_lower && index == 0) || (info(kind).fixes_upper && index + 1 == size());
}

Digits10 Candidate::cost() const {
  // A fitted frame spends two nodes.
  const double conventions =
      (kind != Kind::gauss ? 1 : 0) + (frame == nullptr ? 4 : frame->names.size());
  return subject->cost + conventions * threshold::other_convention + 2 * std::log10(size() / 2.0);
}

std::optional<Candidate> Candidate::sibling(Kind its_kind, int its_n) const {
  const Sketch* other = subject->sketcher.rule(its_kind, its_n);
  if (other == nullptr) return {};
  return Candidate{subject, its_kind, its_n, other, frame, offset, slope};
}

std::string Candidate::title() const {
  return concat(command_words(subject->description()),
                subject->is_system ? "" : concat(", ", info(kind).title), ", N=", size());
}

std::optional<Candidate> candidate_of(const Subject& subject, Kind kind, int n,
                                      const Frame& frame) {
  return Candidate{&subject, kind, n, nullptr, &frame, frame.offset, frame.slope}.sibling(kind, n);
}

std::deque<Subject> subjects_of(const VerifyOptions& options) {
  if (options.n) require_range("n", *options.n, 1, limits::nodes);
  const std::string name = family_in(options);
  std::deque<Subject> subjects;
  for (const Family& family : families()) {
    if (!name.empty() && family.name != name) continue;
    for (const Variant& variant : family.conventions.variants) {
      // --weight alpert --end log leaves the order open.
      if (variant.frequency == Frequency::published
              ? std::ranges::includes(variant.parameters, options.parameters)
              : options.parameters.empty()) {
        subjects.emplace_back(Weight::named(family.name, variant.parameters),
                              cost_of(variant.frequency), has_all_kinds(variant) || options.kind,
                              options.kind);
      }
    }
  }
  if (subjects.empty()) {
    for (const Variant& variant : open_variants(family_named(name), options)) {
      Weight::Parameters parameters = options.parameters;
      parameters.insert(variant.parameters.begin(), variant.parameters.end());
      subjects.emplace_back(Weight::named(name, parameters), 0, has_all_kinds(variant),
                            options.kind);
    }
  }
  if (subjects.size() == 1) {
    const Subject& only = subjects[0];
    const Kind kind = options.kind.value_or(Kind::gauss);
    const int least = std::max(only.fixed_size, info(kind).least_size());
    require_affordable(plan_of({only.weight, options.n.value_or(least), kind}), 64);
  } else if (options.n) {
    require_range("n", *options.n, 1, threshold::longest_rule, "unless the flags name one weight");
  }
  return subjects;
}

}  // namespace quadtables::engine
