#include "locate/runs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "arith/limits.hpp"

namespace quadtables::engine {
namespace {

/// No gap of a run is more than so many times its neighbour.
constexpr double steepest = 4.5;

void split_into_runs(const Numbers& numbers, Run column, std::size_t shortest,
                     const std::function<void(Run)>& visit) {
  std::size_t first = 0;
  double last_gap = 0;
  for (std::size_t i = 1; i <= column.size(); ++i) {
    const bool is_open =
        i < column.size() && !numbers[column[i]].is_taken && !numbers[column[i - 1]].is_taken;
    const auto gap =
        is_open ? static_cast<double>(numbers[column[i]].value - numbers[column[i - 1]].value) : 0;
    const double product = gap * last_gap;
    if (!(product * steepest > gap * gap && product * steepest > last_gap * last_gap)) {
      if (i - first >= shortest) visit(column.subspan(first, i - first));
      first = gap != 0 ? i - 1 : i;
    }
    last_gap = gap;
  }
}

/// The candidate in the frame that takes two of its nodes to two numbers: a customary one if it
/// can.
Candidate through(Candidate candidate, int node, Approx value, int other_node, Approx other_value) {
  const std::vector<Approx>& x = candidate.sketch->nodes;
  candidate.frame = nullptr;
  candidate.slope = (other_value - value) / (x[other_node] - x[node]);
  candidate.offset = value - candidate.slope * x[node];
  for (const Frame& frame : candidate.subject->frames) {
    const Approx distance =
        std::abs(frame.offset - candidate.offset) + std::abs(frame.slope - candidate.slope);
    if (distance < std::pow(10, -threshold::close) * std::abs(frame.slope))
      return candidate_of(*candidate.subject, candidate.kind, candidate.n, frame)
          .value_or(candidate);
  }
  return candidate;
}

/// Takes run[first] for that node, and the following numbers for the next nodes in `direction`.
std::optional<Seed> seed_along(const Numbers& numbers, Run run, const Candidate& candidate,
                               int node, int direction) {
  const std::vector<Approx>& x = candidate.sketch->nodes;
  const Approx start = numbers[run[0]].value;
  Digits10 evidence = 0;
  int last = 1;
  for (int k = 2, i = node + 2 * direction; k < std::ssize(run) && i >= 0 && i < candidate.size();
       ++k, i += direction) {
    const Approx slope =
        (numbers[run[last]].value - start) / (x[node + last * direction] - x[node]);
    const Number& number = numbers[run[k]];
    const Approx blur =
        std::max(std::abs(start + slope * (x[i] - x[node]) - number.value), number.unit);
    const Digits10 digits =
        std::log10(static_cast<double>(std::abs(slope * (x[i] - x[i - direction])) / blur));
    if (blur > std::max<Approx>(8 * number.unit,
                                std::abs(number.value - start) * std::pow(10, -threshold::sharp)))
      break;
    evidence += std::min(digits, threshold::full);
    last = k;
  }
  if (evidence < candidate.cost() + threshold::seed ||
      last + 1 < std::min<long>(std::ssize(run), 4))
    return {};
  return Seed{through(candidate, node, start, node + last * direction, numbers[run[last]].value),
              run[last / 2]};
}

double ratio_at(const Numbers& numbers, Run run) {
  return static_cast<double>((numbers[run[2]].value - numbers[run[1]].value) /
                             (numbers[run[1]].value - numbers[run[0]].value));
}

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
  const auto steps = [&](int probe) { return probe_rank(run, probe) - probe_rank(run, 0); };
  const double step = (angle.back() - angle[0]) / steps(probe_count - 1);
  double lag = 0;
  for (int probe = 1; probe < probe_count; ++probe)
    lag = std::max(lag, std::abs((angle[probe] - angle[0]) / step - steps(probe)));
  return {std::numbers::pi / std::abs(step), lag};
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
int size_by_starting_rules(const FunctionSystem& system, Run run, const Probed& x, int fewest,
                           int most) {
  const int direction = x[0] < x[1] ? 1 : -1;
  double least = std::pow(10, -threshold::near);
  int best = 0;
  for (int n = std::max<int>(fewest, run.size());
       n <= std::min(most, limits::function_system_nodes); ++n) {
    const std::vector<double> nodes = system.starting_rule(n).nodes;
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

/// The sizes that a rule of the subject may have, if the probes are its nodes; else an empty range.
std::pair<int, int> sizes_for(const Subject& subject, Run run, Probed x) {
  const auto [low, high] = subject.ends;
  if (!std::ranges::all_of(
          x, [low = low, high = high](double value) { return value >= low && value <= high; }))
    return {1, 0};
  const auto length = static_cast<int>(run.size());
  const bool has_system = subject.measure().function_system() != nullptr;
  if (!std::isfinite(high - low) || subject.measure().is_user_data())
    return {length - 2, has_system ? 0 : 8 * length + 64};
  // With logarithms among the functions, it is the roots of the nodes that are so spaced.
  for (double& value : x) value = has_system ? std::sqrt(value) : (value - low) / (high - low);
  const auto [n, lag] = nodes_by_angle(run, x);
  // Exactly equal steps are a table of cosines, and not worth a costly recurrence.
  const bool is_cosines = lag < 1e-4 && !subject.is_classical;
  if (!(lag < std::min(0.03 * length, 2.0)) || n > (subject.is_classical ? 16 : 4) * length ||
      is_cosines)
    return {1, 0};
  return has_system ? std::pair<int, int>(n - 2, n + 1)
                    : std::pair<int, int>(length - 2, 1.3 * n + 8);
}

}  // namespace

void for_each_run(const Numbers& numbers, int stride, const std::function<void(Run)>& visit) {
  constexpr int most_sorted_stride = 3;
  std::vector<int> column;
  for (const std::vector<int>& list : numbers.lists()) {
    for (int phase = 0; phase < stride && std::ssize(list) > 2 * stride; ++phase) {
      column.clear();
      for (std::size_t rank = phase; rank < list.size(); rank += stride)
        column.push_back(list[rank]);
      split_into_runs(numbers, column, column.size() <= threshold::reach ? 3 : 4, visit);
      // Each block of the list may be a table in any order.
      const Joint end = stride == 1 ? Joint::bracket : Joint::paragraph;
      for (auto first = column.begin(); stride <= most_sorted_stride && first != column.end();) {
        auto last = std::adjacent_find(
            first, column.end(), [&](int at, int next) { return numbers.joint(at, next) >= end; });
        const std::span<int> block(first, last == column.end() ? last : ++last);
        first = last;
        const auto value = [&](int at) { return numbers[at].value; };
        if (block.size() > threshold::longest_rule || std::ranges::is_sorted(block, {}, value) ||
            std::ranges::is_sorted(block, std::greater(), value))
          continue;
        std::ranges::sort(block, {}, value);
        split_into_runs(numbers, block, std::max<std::size_t>(4, block.size() / 2), visit);
      }
    }
  }
}

std::vector<Seed> seeds_on_any_interval(const Numbers& numbers, Run run, const Index& index,
                                        std::span<const Subject* const> subjects) {
  constexpr std::size_t most_hits = 100;
  std::vector<Seed> seeds;
  const auto add = [&](Run part, const Candidate& candidate, int node, int direction) {
    const bool rises = numbers[part[1]].value > numbers[part[0]].value;
    // Where the mirror image of a rule is a rule too, the frame need not turn it round.
    if (rises != (direction > 0) && (candidate.is_symmetric() || candidate.subject->is_rare()))
      return;
    if (std::optional<Seed> seed = seed_along(numbers, part, candidate, node, direction))
      seeds.push_back(*seed);
  };
  // The second start passes over a typo, and over the centre, where the ratios tell nothing.
  for (const std::size_t start :
       {std::size_t{0}, run.size() - std::min<std::size_t>(run.size(), 4)}) {
    const Run part = run.subspan(start);
    const double ratio = ratio_at(numbers, part);
    const Approx unit =
        std::max({numbers[part[0]].unit, numbers[part[1]].unit, numbers[part[2]].unit});
    const double error =
        static_cast<double>(2 * unit / std::abs(numbers[part[1]].value - numbers[part[0]].value)) +
        1e-7;
    for (const int direction : {1, -1}) {
      const double key = direction > 0 ? ratio : 1 / ratio;
      const auto hits = unit == 0 || std::abs(ratio - 1) < 4 * error
                            ? std::span<const Index::Hit>()
                            : index.with_ratio(key, error * (1 + ratio) * key / ratio);
      for (const Index::Hit& hit : hits.first(hits.size() > most_hits ? 0 : hits.size()))
        add(part, index.candidate(hit), hit.node - direction, direction);
    }
    if (!seeds.empty() || run.size() <= 4) return seeds;
  }
  // The first gaps of a long rule have nearly the ratio of those of a shorter one.
  const auto n = static_cast<int>(run.size());
  for (const Subject* subject : subjects) {
    for (const Kind kind : subject->kinds) {
      const int model_n = indexed_nodes(*subject, kind);
      if (n <= model_n || n > threshold::longest_rule / 4 || kind >= Kind::kronrod ||
          !subject->is_classical)
        continue;
      const Sketch* model = subject->sketcher.rule(kind, model_n);
      const std::vector<Approx>& x = model != nullptr ? model->nodes : std::vector<Approx>(3);
      if (!(std::abs(ratio_at(numbers, run) * (x[1] - x[0]) / (x[2] - x[1]) - 1) < 0.02)) continue;
      if (const auto candidate = candidate_of(*subject, kind, n, subject->frames[0])) {
        add(run, *candidate, 0, 1);
        add(run, *candidate, n - 1, -1);
      }
    }
  }
  return seeds;
}

std::optional<Seed> seed_of_long_rule(const Numbers& numbers, Run run, const Subject& subject) {
  for (const Frame& frame : subject.frames) {
    Probed x, error;
    for (int probe = 0; probe < probe_count; ++probe) {
      const Number& number = numbers[run[probe_rank(run, probe)]];
      const Approx gap = std::abs(numbers[run[probe_rank(run, probe) + 1]].value - number.value);
      const Approx blur = std::max<Approx>(number.unit, gap * std::pow(10, -threshold::sharp + 1));
      if (blur > gap * std::pow(10, -threshold::near)) return {};
      x[probe] = static_cast<double>((number.value - frame.offset) / frame.slope);
      error[probe] = static_cast<double>(blur / std::abs(frame.slope));
    }
    auto [fewest, most] = sizes_for(subject, run, x);
    most =
        std::min(most, subject.is_rare() ? threshold::longest_rare_rule : threshold::longest_rule);
    if (most < fewest || most <= indexed_nodes(subject, Kind::gauss)) continue;
    const auto last = subject.sketcher.coefficients(most);
    for (const Kind kind : subject.kinds) {
      const FunctionSystem* system = subject.measure().function_system();
      const int n = system != nullptr ? size_by_starting_rules(*system, run, x, fewest, most)
                    : last->contains(kind)
                        ? sweep(last->at(Kind::gauss), last->at(kind), x, error, most)
                        : 0;
      if (n < std::max(fewest, 1)) continue;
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

std::vector<Seed> seeds_on_round_intervals(const Numbers& numbers, const Subject& legendre) {
  constexpr double parts = 20;
  std::vector<Seed> seeds;
  for (const int n : {2, 3}) {
    const std::optional<Candidate> rule =
        candidate_of(legendre, Kind::gauss, n, legendre.frames[0]);
    for (int at = 0; rule && at < numbers.size(); ++at) {
      const Number& first = numbers[at];
      if (!first.is_loose() || significant_digits(*first.literal) < threshold::same) continue;
      const auto is_round = [&](Approx x) {
        const auto size = static_cast<double>(x * parts);
        return std::abs(size - std::nearbyint(size)) <= 2 * parts * first.unit + 1e-12;
      };
      for (const int stride : {1, 2, 3}) {
        const int last = numbers.step(at, stride * (n - 1));
        if (last == nowhere || !is_round(first.value + numbers[last].value)) continue;
        const Approx length =
            std::abs(numbers[last].value - first.value) / rule->sketch->nodes.back();
        if (length * parts < 0.5 || !is_round(length)) continue;
        const Candidate candidate = through(*rule, 0, std::min(first.value, numbers[last].value),
                                            n - 1, std::max(first.value, numbers[last].value));
        if (candidate.frame == nullptr) seeds.push_back({candidate, at});
      }
    }
  }
  return seeds;
}

}  // namespace quadtables::engine
