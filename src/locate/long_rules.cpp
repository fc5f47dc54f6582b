#include "locate/long_rules.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "arith/limits.hpp"

namespace quadtables::engine {
namespace {

constexpr int probe_count = 5;
using Probed = std::array<double, probe_count>;

int probe_rank(Run run, int probe) {
  return static_cast<int>((run.size() - 1) * (2 * probe + 1) / (2 * probe_count));
}

/// On a finite interval, nodes are nearly equidistant in angle, and that distance tells n. Returns
/// that, and how far the run lags behind equal steps.
std::pair<double, double> nodes_by_angle(Run run, const Probed& fractions) {
  Probed angle;
  std::ranges::transform(fractions, angle.begin(),
                         [](double fraction) { return std::acos(1 - 2 * fraction); });
  // One probe may be a typo, so the pace and the start are medians.
  const auto median = [](Probed values) {
    std::ranges::sort(values);
    return values[probe_count / 2];
  };
  Probed paces, lags;
  for (int probe = 0; probe < probe_count; ++probe) {
    const int other = (probe + 2) % probe_count;
    paces[probe] =
        (angle[other] - angle[probe]) / (probe_rank(run, other) - probe_rank(run, probe));
  }
  const double pace = median(paces);
  for (int probe = 0; probe < probe_count; ++probe)
    lags[probe] = angle[probe] / pace - probe_rank(run, probe);
  const double start = median(lags);
  for (double& lag : lags) lag = std::abs(lag - start);
  std::ranges::sort(lags);
  return {std::numbers::pi / std::abs(pace), 2 * lags[probe_count - 2]};
}

/// One sweep of the recurrence at a number tells, by Newton's estimate and for every n at once, how
/// far it is from a node. Returns the n that suits all probes but one, which may be a typo.
int sweep(const Recurrence<double>& gauss, const Recurrence<double>& last, const Probed& x,
          const Probed& error, int most) {
  // For p_k: p_{k-1} / p_k, the logarithmic derivative of its inverse, and that of p_k.
  Probed inverse = {}, ratio_slope = {}, slope = {};
  for (int k = 0; k < std::min<long>(most, std::ssize(last.a)); ++k) {
    int misses = 0;
    for (int i = 0; i < probe_count; ++i) {
      const double last_pull = last.b[k] * inverse[i];
      const double last_ratio = x[i] - last.a[k] - last_pull;
      misses += std::abs(last_ratio) <=
                        error[i] * std::abs(slope[i] * last_ratio + 1 + last_pull * ratio_slope[i])
                    ? 0
                    : 1;
      const double pull = gauss.b[k] * inverse[i];
      const double ratio = x[i] - gauss.a[k] - pull;
      inverse[i] = 1 / (ratio + std::copysign(1e-30, ratio));
      ratio_slope[i] = (1 + pull * ratio_slope[i]) * inverse[i];
      slope[i] += ratio_slope[i];
    }
    if (misses <= 1) return k + 1;
  }
  return 0;
}

/// A function system has no recurrence, but its starting rules are close enough to tell n.
int size_by_starting_rules(Sketcher& sketcher, Run run, const Probed& x, int fewest, int most) {
  const int direction = x[0] < x[1] ? 1 : -1;
  double least = std::pow(10, -threshold::near);
  int best = 0;
  for (int n = std::max<int>(fewest, run.size());
       n <= std::min(most, limits::function_system_nodes); ++n) {
    const std::vector<double>& nodes = sketcher.starting_nodes(n);
    const long first =
        std::ranges::min_element(nodes, {}, [&](double node) { return std::abs(node - x[0]); }) -
        nodes.begin();
    Probed misfits;
    for (int probe = 0; probe < probe_count; ++probe) {
      const long i = first + direction * (probe_rank(run, probe) - probe_rank(run, 0));
      misfits[probe] = i >= 0 && i < std::ssize(nodes)
                           ? std::abs((nodes[i] - x[probe]) / (nodes[i] - nodes[i > 0 ? i - 1 : 1]))
                           : 1;
    }
    std::ranges::sort(misfits);
    if (misfits[probe_count - 2] < least)
      std::tie(least, best) = std::pair(misfits[probe_count - 2], n);
  }
  return best;
}

/// Whether the run is, to all its many digits, the cosines of equal steps on some interval.
bool is_table_of_cosines(const Numbers& numbers, Run run) {
  constexpr Approx coarsest = 1e-12L;
  const auto gap = [&](std::size_t i) { return numbers[run[i + 1]].value - numbers[run[i]].value; };
  const std::size_t middle = run.size() / 2;
  const Approx blur = std::max(numbers[run[1]].unit, numbers[run[middle]].unit) + 1e-14L;
  const Approx misfit =
      (gap(0) + gap(2)) / gap(1) - (gap(middle - 1) + gap(middle + 1)) / gap(middle);
  return blur < coarsest &&
         std::abs(misfit * std::min(std::abs(gap(1)), std::abs(gap(middle)))) < 20 * blur;
}

/// Some numbers of a run, spread evenly, with their gaps and how far each may be from its node.
struct Probes {
  Probed value;
  Probed gap;
  Probed error;
};

std::optional<Seed> seed_in(const Numbers& numbers, Run run, const Probes& probes,
                            const Subject& subject, const Frame& frame, int fewest, int most) {
  most = std::min(most, subject.is_rare() ? threshold::longest_rare_rule : threshold::longest_rule);
  if (most < fewest || most <= indexed_nodes(subject, Kind::gauss)) return {};
  Probed x, error;
  for (int probe = 0; probe < probe_count; ++probe) {
    x[probe] = static_cast<double>((probes.value[probe] - frame.offset) / frame.slope);
    error[probe] = static_cast<double>(probes.error[probe] / std::abs(frame.slope));
  }
  const auto last = subject.sketcher.coefficients(most);

  for (const Kind kind : subject.kinds) {
    const bool is_prescribed = info(kind).nodes == Nodes::prescribed;
    const int size =
        subject.is_system      ? size_by_starting_rules(subject.sketcher, run, x, fewest, most)
        : last->contains(kind) ? sweep(last->at(Kind::gauss), last->at(kind), x, error, most)
                               : 0;
    for (int n = is_prescribed ? fewest : std::max(fewest, size);
         n <= (is_prescribed ? most : size); ++n) {
      const std::optional<Candidate> candidate = candidate_of(subject, kind, n, frame);
      for (int probe = 0; candidate && probe < probe_count; ++probe) {
        const int at = run[probe_rank(run, probe)];
        const auto is_probe = [&](Approx node) {
          return std::abs(node - x[probe]) <= error[probe];
        };
        if (worth_of(numbers[at].value, 0) > 0 &&
            std::ranges::any_of(candidate->sketch->nodes, is_probe))
          return Seed{*candidate, at};
      }
    }
  }
  return {};
}

}  // namespace

void LongRules::add(const Subject& subject) {
  subjects_.push_back(&subject);
  const auto& [lower, upper] = subject.description().interval;
  const bool takes_roots = subject.is_system;
  if (takes_roots && !upper) return;
  for (const Frame& frame : subject.frames) {
    Range range = {
        static_cast<double>(frame.offset + frame.slope * (lower ? approximate(*lower) : -HUGE_VAL)),
        static_cast<double>(frame.offset + frame.slope * (upper ? approximate(*upper) : HUGE_VAL)),
        takes_roots};
    // Only the roots tell the ends apart.
    if (!takes_roots && range.low > range.high) std::swap(range.low, range.high);
    auto same = std::ranges::find_if(ranges_, [&](const Range& other) {
      return std::tie(other.low, other.high, other.takes_roots) ==
             std::tie(range.low, range.high, range.takes_roots);
    });
    if (same == ranges_.end()) same = ranges_.insert(same, std::move(range));
    same->views.emplace_back(&subject, &frame);
  }
}

std::optional<Seed> LongRules::seed_for(const Numbers& numbers, Run run) const {
  const auto length = static_cast<int>(run.size());
  if (length < threshold::shortest_run) return {};
  Probes probes;
  for (int probe = 0; probe < probe_count; ++probe) {
    const Number& number = numbers[run[probe_rank(run, probe)]];
    probes.value[probe] = static_cast<double>(number.value);
    probes.gap[probe] = static_cast<double>(
        std::abs(numbers[run[probe_rank(run, probe) + 1]].value - number.value));
    probes.error[probe] = std::max(static_cast<double>(number.unit),
                                   probes.gap[probe] * std::pow(10, 1 - threshold::sharp));
    if (probes.error[probe] > probes.gap[probe] * std::pow(10, -threshold::near)) return {};
  }
  // The longer a rule, the less do neighbouring gaps differ; those of sorted data stay rough.
  int rough = 0;
  for (int probe = 0; probe < probe_count; ++probe) {
    const int rank = std::max(probe_rank(run, probe), 1);
    const auto below =
        static_cast<double>(std::abs(numbers[run[rank]].value - numbers[run[rank - 1]].value));
    if (std::abs(probes.gap[probe] - below) >
        (0.05 + 30.0 / length) * below + 2 * probes.error[probe])
      ++rough;
  }
  if (rough > 1) return {};
  const auto [least, greatest] = std::ranges::minmax(probes.value);
  const double widest = std::max(probes.gap.front(), probes.gap.back());

  for (const Range& range : ranges_) {
    if (least < std::min(range.low, range.high) || greatest > std::max(range.low, range.high))
      continue;
    const double span = range.high - range.low;
    // A run must have this share of a rule, and so covers more than its square of the interval.
    constexpr double share = 1.0 / 16;
    auto [n, lag] = std::pair(0.0, HUGE_VAL);
    if (std::isfinite(span) && greatest - least > share * share * std::abs(span)) {
      Probed fractions = probes.value;
      for (double& x : fractions)
        x = range.takes_roots ? std::sqrt((x - range.low) / span) : (x - range.low) / span;
      std::tie(n, lag) = nodes_by_angle(run, fractions);
    }
    // On an infinite interval the gaps widen outwards.
    const bool is_spaced = std::isfinite(span)
                               ? lag < std::min(0.03 * length, 2.0) && n * share <= length
                               : widest >= std::ranges::max(probes.gap);
    for (const auto& [subject, frame] : range.views) {
      int fewest = length - 2;
      int most = 8 * length + 64;
      if (!subject->kinds.empty() && info(subject->kinds[0]).nodes == Nodes::prescribed) {
        // Its nodes are at equal angles, so their distance tells n to within one.
        if (!is_spaced) break;
        fewest = static_cast<int>(std::lround(n)) - 1;
        most = fewest + 2;
      } else if (!subject->description().given) {
        if (!is_spaced) break;
        // Exactly equal steps are a table of cosines; neither that nor a scrap is worth a costly
        // recurrence.
        if (std::isfinite(span) ? !subject->is_classical && (lag < 1e-4 || n > 4 * length ||
                                                             is_table_of_cosines(numbers, run))
                                : widest * most < subject->spread)
          continue;
        if (std::isfinite(span)) most = static_cast<int>(range.takes_roots ? n + 1 : 1.3 * n + 8);
        if (range.takes_roots) fewest = most - 3;
      }
      if (std::optional<Seed> seed = seed_in(numbers, run, probes, *subject, *frame, fewest, most))
        return seed;
    }
  }
  return {};
}

}  // namespace quadtables::engine
