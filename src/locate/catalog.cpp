#include "locate/catalog.hpp"

#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"
#include "rules/enclose.hpp"
#include "rules/kinds.hpp"
#include "weights/family.hpp"

namespace quadtables::engine {
namespace {

std::vector<Frame> frames_of(const Measure& measure, bool is_rare) {
  std::vector<Frame> frames = {{}};
  if (const std::optional<Stretch> stretch = measure.customary_stretch()) {
    frames.push_back({{.stretch = stretch}, {stretch->name}});
  }
  const auto& [lower, upper] = measure.description().interval;
  if (!lower || !upper) return frames;

  const bool symmetric = measure.description().centre.has_value();
  // The mirror image of a Jacobi rule is a Jacobi rule.
  const bool reflects = !symmetric && !(is_rare && measure.description().name == "jacobi");
  if (reflects) frames.push_back({{*lower + *upper, rational(-1)}, {"reflected"}});
  std::vector<std::pair<Rational, Rational>> intervals = {{rational(-1), rational(1)},
                                                          {rational(0), rational(1)}};
  if (symmetric && !is_rare) intervals.emplace_back(rational(-1, 2), rational(1, 2));
  for (const auto& [from, to] : intervals) {
    if (from == *lower && to == *upper) continue;
    const std::string name = concat("interval=[", to_string(from), ',', to_string(to), ']');
    const Rational factor = (to - from) / (*upper - *lower);
    frames.push_back({{from - factor * *lower, factor}, {name}});
    if (reflects) frames.push_back({{to + factor * *lower, -factor}, {name, "reflected"}});
  }
  return frames;
}

std::vector<Scale> scales_of(const Measure& measure, bool is_rare) {
  std::vector<Scale> scales = {{}};
  const Description& weight = measure.description();
  if (weight.name == "jacobi") {
    Rational power = rational(1);
    for (const auto& [name, value] : weight.parameters) {
      if (name == "alpha" || name == "beta")
        power = power + parse_rational(value).value_or(Rational());
    }
    scales.push_back({{.slope_power = power}, {"natural-weights"}});
  }
  scales.push_back({{.slope_power = {}}, {"unscaled-weights"}});
  scales.push_back({{.slope_power = {}, .over_mass = true}, {"weights-sum-to-one"}});
  // Divided, the weights of Jacobi's rules with whole exponents are those of Radau's and Lobatto's.
  const auto is_half = [](const auto& parameter) { return parameter.second.ends_with("/2"); };
  if (!is_rare || weight.name != "jacobi" || std::ranges::any_of(weight.parameters, is_half))
    scales.push_back({{.divided = true}, {"divided-weights"}});
  return scales;
}

/// The parameters under which a family is tried beyond its common ones: small exponents, whole or
/// half.
std::vector<Weight::Parameters> rare_parameters(const std::string& family) {
  const std::vector<std::string> exponents = {"0", "1", "2", "1/2", "-1/2", "3/2", "3", "5/2", "4"};
  std::vector<Weight::Parameters> all;
  for (const std::string& alpha : exponents) {
    for (const std::string& beta : exponents) {
      if (family == "jacobi" && (alpha != "0" || beta != "0"))
        all.push_back({{"alpha", alpha}, {"beta", beta}});
    }
    if (alpha == "0") continue;
    if (family == "laguerre" || (family == "log-mixed" && alpha.ends_with("1/2")))
      all.push_back({{"alpha", alpha}});
    for (const char* m : {"1", "2", "3"}) {
      if (family == "log") all.push_back({{"m", m}, {"alpha", alpha}});
    }
  }
  return all;
}

/// The family that the options name. A parameter that one weight alone has names that weight.
std::string family_in(const VerifyOptions& options) {
  if (!options.weight.empty() || options.parameters.empty()) return options.weight;
  if (options.parameters.contains("m")) return "log";
  throw InvalidInput(
      concat("the parameter ", options.parameters.begin()->first, " needs --weight"));
}

}  // namespace

Subject::Subject(Weight its_weight, Digits10 its_cost, bool all_kinds)
    : weight(std::move(its_weight)),
      cost(its_cost),
      frames(frames_of(measure(), is_rare())),
      scales(scales_of(measure(), is_rare())) {
  const Description& description = measure().description();
  is_chebyshev = description.name == "jacobi" &&
                 std::ranges::all_of(description.parameters, [](const auto& parameter) {
                   return parameter.second == "1/2" || parameter.second == "-1/2";
                 });
  if (const auto recurrence = measure().closed_recurrence(2))
    spread = std::sqrt(approximate(recurrence->b[1]));
  for (const KindInfo& kind : engine::kinds) {
    if ((all_kinds || kind.kind == Kind::gauss) && offers(measure(), kind.kind))
      kinds.push_back(kind.kind);
  }
}

int Subject::fixed_size() const { return with_size({weight}).n; }

Approx Candidate::node(int index) const {
  const Approx value = offset + slope * sketch->nodes[index];
  return std::abs(value) < 1e-15 * std::abs(offset) ? 0 : value;
}

bool Candidate::is_symmetric() const { return centre_of(request()).has_value(); }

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
  const bool has_kind = subject->measure().function_system() == nullptr;
  return concat(command_words(subject->measure().description()),
                has_kind ? concat(", ", info(kind).title) : "", ", N=", size());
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
    // --weight alpert --end log leaves the order open.
    for (const Weight::Parameters& parameters : family.published) {
      if (std::ranges::includes(parameters, options.parameters))
        subjects.emplace_back(Weight::named(family.name, parameters), threshold::rare_weight,
                              false);
    }
    if (!options.parameters.empty()) continue;
    for (const CommonWeight& common : family.common) {
      const Digits10 cost =
          family.name == "legendre" ? 0 : threshold::other_weight + (common.all_kinds ? 0 : 1);
      subjects.emplace_back(Weight::named(family.name, common.parameters), cost,
                            common.all_kinds || options.kind);
    }
    for (const Weight::Parameters& parameters : rare_parameters(family.name))
      subjects.emplace_back(Weight::named(family.name, parameters), threshold::rare_weight,
                            options.kind.has_value());
  }
  if (subjects.empty()) {
    // A logarithm's power is looked for unless it is given.
    const bool any_m = name == "log" && !options.parameters.contains("m");
    for (const CommonWeight& common :
         any_m ? family_named(name).common : std::vector<CommonWeight>(1)) {
      Weight::Parameters parameters = options.parameters;
      parameters.insert(common.parameters.begin(), common.parameters.end());
      subjects.emplace_back(Weight::named(name, parameters), 0, common.all_kinds);
    }
  }
  if (subjects.size() == 1) {
    const Subject& only = subjects[0];
    const Kind kind = options.kind.value_or(Kind::gauss);
    const int least = kind == Kind::patterson              ? patterson_sizes[0]
                      : only.measure().known_moments() < 4 ? 1
                                                           : 2;
    check_request(
        {only.weight, options.n.value_or(only.fixed_size() > 0 ? only.fixed_size() : least), kind},
        64);
  } else if (options.n) {
    require_range("n", *options.n, 1, threshold::longest_rule, "unless the flags name one weight");
  }
  return subjects;
}

}  // namespace quadtables::engine
