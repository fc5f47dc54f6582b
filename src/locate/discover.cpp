// One sweep of the recurrence at a number tells, for every n at once, how far that number is from
// a node of the n-point rule. The n that suits several numbers of a run is the rule.
#include "locate/discover.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "arith/limits.hpp"

namespace quadtables::engine {
namespace {

constexpr int shortest_run = 5;
constexpr int probe_count = 5;

struct Run {
  int first;
  int stride;
  int length;

  int position(int rank) const { return first + rank * stride; }
  int probe_rank(int probe) const { return (length - 1) * (2 * probe + 1) / (2 * probe_count); }
};

/// From `first` on, while the steps keep their direction and change gently.
Run run_from(const Stream& stream, int first, int stride) {
  Run run = {first, stride, 1};
  for (Approx last_step = 0; stream.is_free(run.position(run.length)); ++run.length) {
    const int next = run.position(run.length);
    const Approx step = stream.value(next) - stream.value(next - stride);
    const Approx ratio = run.length == 1 ? 1 : step / last_step;
    if (!(std::abs(step) > 0 && ratio > 0.3 && ratio < 3.3)) break;
    last_step = step;
  }
  return run;
}

/// A run in the weight's own variable.
struct Probes {
  std::array<double, probe_count> x;
  std::array<double, probe_count> gap;
  /// The distance from a node that the printed digits allow, in gaps.
  double tolerance = 2e-3;
};

Probes probes_of(const Stream& stream, const Run& run, double offset, double slope) {
  Probes probes;
  for (int probe = 0; probe < probe_count; ++probe) {
    const int position = run.position(run.probe_rank(probe));
    const Approx step = std::abs(stream.value(position + run.stride) - stream.value(position));
    probes.x[probe] = static_cast<double>((stream.value(position) - offset) / slope);
    probes.gap[probe] = static_cast<double>(step / std::abs(slope));
    probes.tolerance = std::max(probes.tolerance,
                                std::min(0.05, static_cast<double>(stream.unit(position) / step)));
  }
  return probes;
}

/// On a finite interval, nodes are nearly equidistant in angle, and that distance tells n.
/// 0 if the run is not like that.
double nodes_by_angle(const Run& run, const std::array<double, probe_count>& fractions) {
  std::array<double, probe_count> angle;
  for (int probe = 0; probe < probe_count; ++probe)
    angle[probe] = std::acos(1 - 2 * fractions[probe]);
  const int first = run.probe_rank(0);
  const double step = (angle.back() - angle[0]) / (run.probe_rank(probe_count - 1) - first);
  for (int probe = 1; probe < probe_count; ++probe) {
    const double lag = (angle[probe] - angle[0]) / step - (run.probe_rank(probe) - first);
    if (!(std::abs(lag) < std::clamp(0.03 * run.length, 0.5, 2.0))) return 0;
  }
  const double n = std::numbers::pi / std::abs(step);
  return n <= 16.0 * run.length ? n : 0;
}

/// The second worst of the probes' distances from nodes, in gaps: the worst may be a typo.
struct Misfit {
  double value = 0;
  double worst = 0;

  void add(double distance) {
    if (std::isnan(distance)) distance = 1;
    value = std::max(value, std::min(worst, distance));
    worst = std::max(worst, distance);
  }
};

struct Finding {
  Kind kind = Kind::gauss;
  int n = 0;
  double misfit = 1e300;
};

/// The n up to `most` for which all probes but one are nearest to nodes, by Newton's estimate.
Finding sweep(Subject& subject, Kind kind, const Probes& probes, int most) {
  const Recurrence<double>& gauss = subject.sketcher.last_coefficients_of(Kind::gauss, most);
  const Recurrence<double>& last = subject.sketcher.last_coefficients_of(kind, most);
  // For p_k: p_{k-1} / p_k, the logarithmic derivative of its inverse, and that of p_k.
  std::array<double, probe_count> inverse = {}, ratio_slope = {}, slope = {};
  Finding best = {kind};
  for (int k = 0; k < std::min<long>(most, std::ssize(last.a)); ++k) {
    Misfit misfit;
    for (int i = 0; i < probe_count; ++i) {
      const double last_pull = last.b[k] * inverse[i];
      const double last_ratio = probes.x[i] - last.a[k] - last_pull;
      misfit.add(std::abs(last_ratio / (slope[i] * last_ratio + 1 + last_pull * ratio_slope[i])) /
                 probes.gap[i]);

      const double pull = gauss.b[k] * inverse[i];
      const double ratio = probes.x[i] - gauss.a[k] - pull;
      inverse[i] = 1 / (ratio + std::copysign(1e-30, ratio));
      ratio_slope[i] = (1 + pull * ratio_slope[i]) * inverse[i];
      slope[i] += ratio_slope[i];
    }
    if (misfit.value < best.misfit) best = {kind, k + 1, misfit.value};
  }
  return best;
}

/// A function system has no recurrence, but its starting rules are close enough to tell n.
Finding by_starting_rules(const FunctionSystem& system, const Run& run, const Probes& probes) {
  Finding best = {.misfit = 0.02};
  const int direction = probes.x[0] < probes.x[1] ? 1 : -1;
  for (int n = run.length; n <= std::min(4 * run.length, limits::function_system_nodes); ++n) {
    const std::vector<double> nodes = system.starting_rule(n).nodes;
    const auto nearer = [&](double x, double y) {
      return std::abs(x - probes.x[0]) < std::abs(y - probes.x[0]);
    };
    const long first = std::min_element(nodes.begin(), nodes.end(), nearer) - nodes.begin();
    Misfit misfit;
    for (int i = 0; i < probe_count; ++i) {
      const long index = first + direction * (run.probe_rank(i) - run.probe_rank(0));
      misfit.add(index >= 0 && index < n ? std::abs(nodes[index] - probes.x[i]) / probes.gap[i]
                                         : 1);
    }
    if (misfit.value < best.misfit) best = {Kind::gauss, n, misfit.value};
  }
  return best;
}

Finding find_rule(Subject& subject, const Run& run, const Probes& probes) {
  const Measure& measure = subject.weight.measure();
  const auto& [lower, upper] = measure.description().interval;
  const double low = lower ? approximate(*lower) : -HUGE_VAL;
  const double high = upper ? approximate(*upper) : HUGE_VAL;
  std::array<double, probe_count> fractions;
  for (int i = 0; i < probe_count; ++i) {
    if (!(probes.x[i] >= low && probes.x[i] <= high)) return {};
    fractions[i] = (probes.x[i] - low) / (high - low);
  }
  if (const FunctionSystem* system = measure.function_system()) {
    for (double& fraction : fractions) fraction = std::sqrt(fraction);
    return nodes_by_angle(run, fractions) > 0 ? by_starting_rules(*system, run, probes) : Finding{};
  }
  double most = 8.0 * run.length + 64;
  if (lower && upper && !measure.is_user_data()) {
    const double estimate = nodes_by_angle(run, fractions);
    if (estimate == 0) return {};
    most = 1.3 * estimate + 16;
  }
  Finding best;
  for (const Kind kind : {Kind::gauss, Kind::radau_left, Kind::radau_right, Kind::lobatto}) {
    if (!subject.tries(kind) && !(kind == Kind::gauss && subject.tries(Kind::kronrod))) continue;
    const Finding finding =
        sweep(subject, kind, probes,
              static_cast<int>(std::min<double>(most, Catalog::most_discovered_nodes)));
    if (finding.misfit < std::min(best.misfit, probes.tolerance) && finding.n >= run.length - 2)
      best = finding;
  }
  return best;
}

std::optional<Proposal> propose_for(const Stream& stream, const Run& run,
                                    const Candidate& candidate) {
  for (const int probe : {2, 1, 3}) {
    const int position = run.position(run.probe_rank(probe));
    for (int node = 0; node < candidate.size(); ++node) {
      if (!candidate.nodes[node].is_round &&
          stream.matches(position, candidate.nodes[node], 1e-2)) {
        const std::vector<Proposal> readings = propose_at(
            stream, candidate, node, position, {run.stride, std::max(run.stride / 2, 1)});
        if (!readings.empty()) return readings[0];
      }
    }
  }
  return {};
}

/// A weight under one map, which is worked out once for all runs.
struct View {
  Subject* subject;
  const NodeMap* map;
  double offset;
  double slope;
};

std::optional<Proposal> identify(const Stream& stream, const Run& run,
                                 const std::vector<View>& views) {
  std::optional<Proposal> best;
  for (const View& view : views) {
    const Finding finding =
        find_rule(*view.subject, run, probes_of(stream, run, view.offset, view.slope));
    const Candidate* candidate =
        finding.n > 0 ? view.subject->candidate(finding.kind, finding.n, *view.map) : nullptr;
    std::optional<Proposal> proposal =
        candidate != nullptr ? propose_for(stream, run, *candidate) : std::nullopt;
    if (proposal && (!best || proposal->nodes.score > best->nodes.score))
      best = std::move(proposal);
    if (best && best->is_strong()) break;
  }
  return best;
}

}  // namespace

void discover(const Stream& stream, const Catalog& catalog,
              const std::function<void(Proposal)>& accept) {
  std::vector<View> views;
  for (Subject* subject : catalog.subjects()) {
    for (const NodeMap& map : subject->maps) {
      views.push_back({subject, &map, approximate(map.offset), approximate(map.slope(64))});
    }
  }
  // The rarer weights have the costlier recurrences, so they come last.
  std::stable_partition(views.begin(), views.end(),
                        [](const View& view) { return view.subject->kinds.size() > 1; });

  for (int stride = 1; stride <= most_stride; ++stride) {
    for (int column = 0; column < stride; ++column) {
      for (int first = column; first < stream.size();) {
        const Run run =
            stream.is_free(first) ? run_from(stream, first, stride) : Run{first, stride, 1};
        if (run.length >= shortest_run) {
          if (std::optional<Proposal> proposal = identify(stream, run, views))
            accept(std::move(*proposal));
        }
        first = run.position(std::max(run.length - 1, 1));
      }
    }
  }
}

}  // namespace quadtables::engine
