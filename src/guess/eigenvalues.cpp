#include "guess/eigenvalues.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "arith/parallel.hpp"

namespace quadtables::engine {
namespace {

/// A floating-point number of any precision. A result has that of the finer operand.
struct Float {
  Ball value;
  long bits = 53;

  Float(double x = 0) : value(ball_from_double(x)) {}
  Float(const Ball& x, long precision) : value(midpoint(x)), bits(precision) {}

  template <Ball (BallField::*operation)(const Ball&, const Ball&) const>
  Float apply(const Float& y) const {
    const BallField at{std::max(bits, y.bits)};
    return {(at.*operation)(value, y.value), at.bits};
  }
  friend Float operator+(const Float& x, const Float& y) { return x.apply<&BallField::add>(y); }
  friend Float operator-(const Float& x, const Float& y) { return x.apply<&BallField::sub>(y); }
  friend Float operator*(const Float& x, const Float& y) { return x.apply<&BallField::mul>(y); }
  friend Float operator/(const Float& x, const Float& y) { return x.apply<&BallField::div>(y); }
  friend bool operator<(const Float& x, const Float& y) { return certainly_less(x.value, y.value); }
  friend Float sqrt(const Float& x) { return {BallField{x.bits}.sqrt(x.value), x.bits}; }
  friend Float abs(const Float& x) { return {absolute(x.value), x.bits}; }
};

using std::abs;
using std::sqrt;

template <class Real>
struct Probe {
  Real x;
  /// How many roots lie below x.
  int below = 0;
  /// p_n'(x) / p_n(x)
  Real slope = 0;
};

/// d_k = p_{k+1} / p_k is positive for as many k as there are roots below x. `tiny` keeps it off 0.
void sweep(const Recurrence<Float>& recurrence, const Float& tiny,
           std::vector<Probe<Float>>& probes) {
  for (Probe<Float>& probe : probes) {
    Float inverse;
    Float log_slope;
    probe = {probe.x};
    for (std::size_t k = 0; k < recurrence.a.size(); ++k) {
      const Float pull = recurrence.b[k] * inverse;
      Float ratio = probe.x - recurrence.a[k] - pull;
      if (certainly_zero(ratio.value)) ratio = tiny;
      inverse = 1 / ratio;
      log_slope = (1 + pull * log_slope) * inverse;
      probe.slope = probe.slope + log_slope;
      probe.below += certainly_positive(ratio.value) ? 1 : 0;
    }
  }
}

/// The same with no branches, on several points at once, so that the compiler vectorises it.
[[gnu::always_inline]] inline void sweep_lanes(const Recurrence<double>& recurrence, double tiny,
                                               std::vector<Probe<double>>& probes) {
  constexpr std::size_t lanes = 32;
  for (std::size_t first = 0; first < probes.size(); first += lanes) {
    const std::size_t used = std::min(lanes, probes.size() - first);
    std::array<double, lanes> x = {}, inverse = {}, log_slope = {}, slope = {}, balance = {};
    for (std::size_t i = 0; i < used; ++i) x[i] = probes[first + i].x;
    for (std::size_t k = 0; k < recurrence.a.size(); ++k) {
      const double a = recurrence.a[k];
      const double b = recurrence.b[k];
      for (std::size_t i = 0; i < used; ++i) {
        const double pull = b * inverse[i];
        const double ratio = x[i] - a - pull;
        const double direction = std::copysign(1.0, ratio);
        inverse[i] = 1 / (ratio + direction * tiny);
        log_slope[i] = (1 + pull * log_slope[i]) * inverse[i];
        slope[i] += log_slope[i];
        balance[i] += direction;
      }
    }
    const double n = static_cast<double>(recurrence.a.size());
    for (std::size_t i = 0; i < used; ++i) {
      probes[first + i] = {x[i], static_cast<int>((balance[i] + n) / 2), slope[i]};
    }
  }
}

#if defined(__x86_64__)
/// AVX2 has no fused multiply-add, so this gives the same bits.
[[gnu::target("avx2")]] void sweep_wide_lanes(const Recurrence<double>& recurrence, double tiny,
                                              std::vector<Probe<double>>& probes) {
  sweep_lanes(recurrence, tiny, probes);
}
#endif

void sweep(const Recurrence<double>& recurrence, double tiny, std::vector<Probe<double>>& probes) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return sweep_wide_lanes(recurrence, tiny, probes);
#endif
  sweep_lanes(recurrence, tiny, probes);
}

/// The search for one root: Newton steps once it is alone in its bracket, and halving otherwise.
template <class Real>
struct Search {
  int index;
  Probe<Real> low;
  Probe<Real> high;
  Real x = (low.x + high.x) / 2;
  Real last_step = high.x - low.x;

  /// Takes the probe at x, and moves x. True when x is the root.
  bool advance(const Probe<Real>& probe, const Real& tolerance) {
    (probe.below <= index ? low : high) = probe;
    if (low.below == index && high.below == index + 1 && Real(0) < abs(probe.slope)) {
      const Real step = 1 / probe.slope;
      x = probe.x - step;
      if (abs(step) < tolerance) return true;
      if (low.x < x && x < high.x && abs(step) < last_step) {
        last_step = abs(step) / 2;
        return false;
      }
    }
    x = (low.x + high.x) / 2;
    last_step = high.x - low.x;
    return last_step < tolerance;
  }
};

/// Gershgorin's interval, with a margin.
template <class Real>
std::pair<Real, Real> spectrum_bounds(const Recurrence<Real>& recurrence) {
  const std::size_t n = recurrence.a.size();
  Real low = recurrence.a[0];
  Real high = low;
  for (std::size_t k = 0; k < n; ++k) {
    const Real reach = (k > 0 ? sqrt(recurrence.b[k]) : Real(0)) +
                       (k + 1 < n ? sqrt(recurrence.b[k + 1]) : Real(0));
    low = std::min(low, recurrence.a[k] - reach);
    high = std::max(high, recurrence.a[k] + reach);
  }
  const Real margin = (high - low) / 4096;
  return {low - margin, high + margin};
}

template <class Real>
std::vector<Real> find_roots(const Recurrence<Real>& recurrence, int count, const Real& precision,
                             long most_sweeps, const Execution& execution) {
  const int n = static_cast<int>(recurrence.a.size());
  if (n == 1) return std::vector<Real>(count, recurrence.a[0]);
  const std::pair<Real, Real> bounds = spectrum_bounds(recurrence);
  const Real span = bounds.second - bounds.first;
  const Real tolerance = span * precision;
  const Real tiny = tolerance * precision;

  // Roots crowd towards the ends as a cosine does. The odd offset keeps the grid off them.
  const int cells = n + n / 2;
  std::vector<Probe<Real>> grid(cells + 2, {bounds.first});
  grid.back() = {bounds.second, n};
  parallel_ranges(cells, 128, execution, "bracketing", [&](long begin, long end) {
    std::vector<Probe<Real>> probes;
    for (long j = begin; j < end; ++j) {
      const double angle = std::numbers::pi * (static_cast<double>(j) + 0.4142) / cells;
      probes.push_back({bounds.first + span * ((1 - std::cos(angle)) / 2)});
    }
    sweep(recurrence, tiny, probes);
    std::copy(probes.begin(), probes.end(), grid.begin() + 1 + begin);
  });
  for (int j = 1; j <= cells; ++j) grid[j].below = std::clamp(grid[j].below, grid[j - 1].below, n);

  std::vector<Real> roots(count);
  parallel_ranges(count, 64, execution, "starting values", [&](long begin, long end) {
    std::vector<Search<Real>> searches;
    for (int i = static_cast<int>(begin); i < end; ++i) {
      const auto high = std::partition_point(
          grid.begin(), grid.end(), [i](const Probe<Real>& probe) { return probe.below <= i; });
      searches.push_back({i, high[-1], *high});
    }
    for (long round = 0; round < most_sweeps && !searches.empty(); ++round) {
      std::vector<Probe<Real>> probes;
      probes.reserve(searches.size());
      for (const Search<Real>& search : searches) probes.push_back({search.x});
      sweep(recurrence, tiny, probes);
      std::vector<Search<Real>> open;
      for (std::size_t j = 0; j < searches.size(); ++j) {
        if (!searches[j].advance(probes[j], tolerance)) open.push_back(searches[j]);
        roots[searches[j].index] = searches[j].x;
      }
      searches = std::move(open);
    }
  });
  return roots;
}

Recurrence<Float> floats_of(const Recurrence<Ball>& recurrence, long bits) {
  const BallField at{bits};
  Recurrence<Float> floats;
  for (const Ball& a : recurrence.a) floats.a.emplace_back(at.add(a, Ball()), bits);
  for (const Ball& b : recurrence.b) floats.b.emplace_back(at.add(b, Ball()), bits);
  return floats;
}

/// A probe at the precision of the recurrence, for which nothing is tiny but relative to x.
Probe<Float> probe_at(const Recurrence<Float>& recurrence, const Float& x) {
  const long bits = recurrence.a[0].bits;
  std::vector<Probe<Float>> probes = {{Float(x.value, bits)}};
  sweep(recurrence, Float(scaled(x.value, -2 * bits), bits), probes);
  return probes[0];
}

/// Halves the bracket on a logarithmic scale, until each root is alone within a factor 2, or in a
/// close cluster.
void split_by_magnitude(const Recurrence<Float>& recurrence, const Probe<Float>& low,
                        const Probe<Float>& high, std::vector<Search<Float>>& searches) {
  if (low.below == high.below) return;
  if (high.x < low.x * (high.below == low.below + 1 ? 2 : 1 + 0x1p-20)) {
    for (int i = low.below; i < high.below; ++i) searches.push_back({i, low, high});
    return;
  }
  Probe<Float> middle = probe_at(recurrence, sqrt(low.x * high.x));
  middle.below = std::clamp(middle.below, low.below, high.below);
  split_by_magnitude(recurrence, low, middle, searches);
  split_by_magnitude(recurrence, middle, high, searches);
}

}  // namespace

std::vector<double> eigenvalues(const Recurrence<double>& recurrence, int count,
                                const Execution& execution) {
  return find_roots(recurrence, count, 0x1p-46, 200, execution);
}

Balls eigenvalues(const Recurrence<Ball>& recurrence, int count, long bits,
                  const Execution& execution) {
  const Recurrence<Float> floats = floats_of(recurrence, bits);
  Balls roots;
  for (const Float& root :
       find_roots(floats, count, Float(scaled(ball(1), 7 - bits), bits), 4 * bits, execution)) {
    roots.push_back(root.value);
  }
  return roots;
}

Balls graded_eigenvalues(const Recurrence<Ball>& recurrence, const Ball& least, long bits,
                         const Execution& execution) {
  // A Newton step doubles the bits, less those that the roots' closeness and the roundings cost.
  constexpr long first_bits = 128;
  constexpr long lost_bits = 24;
  std::vector<Recurrence<Float>> stages;
  for (long precision = bits + lost_bits; precision > first_bits;
       precision = precision / 2 + 2 * lost_bits) {
    stages.push_back(floats_of(recurrence, precision));
  }
  const Recurrence<Float> first = floats_of(recurrence, first_bits);
  const int n = static_cast<int>(recurrence.a.size());
  std::vector<Search<Float>> searches;
  split_by_magnitude(first, {Float(scaled(least, -1), first_bits)},
                     {spectrum_bounds(first).second * 2, n}, searches);

  Balls roots(n);
  parallel_for(std::ssize(searches), execution, "Newton steps", [&](long i) {
    Search<Float>& search = searches[i];
    const Float tolerance = search.low.x * 0x1p-64;
    for (long round = 0; round < 4 * first_bits; ++round) {
      if (search.advance(probe_at(first, search.x), tolerance)) break;
    }
    for (auto stage = stages.rbegin(); stage != stages.rend(); ++stage) {
      const Probe<Float> probe = probe_at(*stage, search.x);
      search.x = probe.x - 1 / probe.slope;
    }
    roots[search.index] = search.x.value;
  });
  return roots;
}

}  // namespace quadtables::engine
