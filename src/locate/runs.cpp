#include "locate/runs.hpp"

#include <algorithm>
#include <cmath>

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
  if (evidence < candidate.cost() + threshold::seed + numbers.tries() / 2 ||
      last + 1 < std::min<long>(std::ssize(run), 4))
    return {};
  return Seed{through(candidate, node, start, node + last * direction, numbers[run[last]].value),
              run[last / 2]};
}

double ratio_at(const Numbers& numbers, Run run) {
  return static_cast<double>((numbers[run[2]].value - numbers[run[1]].value) /
                             (numbers[run[1]].value - numbers[run[0]].value));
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
      if (n <= model_n || n > threshold::longest_rule / 4 || info(kind).nodes == Nodes::extension ||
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

std::vector<Seed> seeds_on_round_intervals(const Numbers& numbers, const Subject& legendre) {
  constexpr double parts = 20;
  std::vector<Seed> seeds;
  for (const int n : {2, 3}) {
    const std::optional<Candidate> rule =
        candidate_of(legendre, Kind::gauss, n, legendre.frames[0]);
    for (int at = 0; rule && at < numbers.size(); ++at) {
      const Number& first = numbers[at];
      // Its digits must tell a round number from any other.
      if (!first.is_loose() || first.unit == 0 ||
          parts * first.unit > std::pow(10, -threshold::close))
        continue;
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
