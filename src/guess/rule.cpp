#include "guess/rule.hpp"

#include <algorithm>
#include <atomic>

#include "arith/parallel.hpp"
#include "guess/eigenvalues.hpp"
#include "guess/newton.hpp"

namespace quadtables::engine {
namespace {

/// The recurrence in y = (x - shift) scale.
struct Frame {
  Ball shift;
  Ball scale;

  Recurrence<Ball> apply(const Recurrence<Ball>& recurrence, const BallField& at) const {
    Recurrence<Ball> mapped;
    const Ball square = at.mul(scale, scale);
    for (const Ball& a : recurrence.a) mapped.a.push_back(to_frame(a, at));
    for (const Ball& b : recurrence.b) mapped.b.push_back(midpoint(at.mul(b, square)));
    return mapped;
  }
  Ball to_frame(const Ball& x, const BallField& at) const {
    return midpoint(at.mul(at.sub(x, shift), scale));
  }
  Ball from_frame(const Ball& y, const BallField& at) const {
    return midpoint(at.add(shift, at.div(y, scale)));
  }
};

/// A frame in which no entry of the Jacobi matrix exceeds 1, so that doubles can hold them.
Frame rough_frame(const Recurrence<Ball>& recurrence, const BallField& at) {
  const Ball shift = midpoint(recurrence.a[0]);
  long size = exponent_of(Ball());
  for (std::size_t k = 1; k < recurrence.a.size(); ++k) {
    size = std::max(
        {size, exponent_of(at.sub(recurrence.a[k], shift)), exponent_of(recurrence.b[k]) / 2 + 1});
  }
  return {shift, scaled(ball(1), -size)};
}

/// Sets the gap of each root, and returns the largest gap_bits: huge if two are out of order.
long measure_gaps(std::vector<Root>& roots) {
  long largest = 0;
  for (Root& root : roots) root.gap_bits = 0;
  for (std::size_t i = 1; i < roots.size(); ++i) {
    const Ball gap = BallField{32}.sub(roots[i].x, roots[i - 1].x);
    const long bits = 1 - exponent_of(certainly_positive(gap) ? gap : Ball());
    roots[i].gap_bits = std::max(bits, 0L);
    roots[i - 1].gap_bits = std::max(roots[i - 1].gap_bits, bits);
    largest = std::max(largest, bits);
  }
  return largest;
}

struct Start {
  std::vector<Root> roots;
  long known_bits;
};

/// All n roots, in the least precision that separates them well.
std::optional<Start> starting_values(const Recurrence<Ball>& recurrence, bool symmetric, long bits,
                                     const Execution& execution) {
  const int n = static_cast<int>(recurrence.a.size());
  const int count = symmetric ? n / 2 : n;
  Recurrence<double> doubles;
  for (const Ball& a : recurrence.a) doubles.a.push_back(approximate(a));
  for (const Ball& b : recurrence.b) doubles.b.push_back(approximate(b));
  doubles.b[0] = 0;

  for (long precision = 53; precision < 4 * bits; precision = 2 * precision + 16) {
    Start start = {{}, precision - 4};
    if (precision == 53) {
      for (const double x : eigenvalues(doubles, count, execution)) {
        start.roots.push_back({ball_from_double(x)});
      }
    } else {
      for (const Ball& x : eigenvalues(recurrence, count, precision, execution)) {
        start.roots.push_back({x});
      }
    }
    start.roots.resize(n);
    for (int i = 0; symmetric && i < count; ++i)
      start.roots[n - 1 - i].x = negated(start.roots[i].x);
    if (measure_gaps(start.roots) + 14 < start.known_bits) return start;
  }
  return {};
}

}  // namespace

std::optional<Guess> guess_rule(const Recurrence<Ball>& recurrence, bool symmetric, long bits,
                                const Execution& execution) {
  const int n = static_cast<int>(recurrence.a.size());
  if (n == 1) return Guess{{midpoint(recurrence.a[0])}, {midpoint(recurrence.b[0])}};
  // Nodes far from zero need bits for their distance too.
  const long offset = std::max(0L, exponent_of(recurrence.a[0]) - exponent_of(recurrence.b[1]) / 2);
  const BallField at{bits + offset + 64};

  const Frame rough = rough_frame(recurrence, at);
  const Recurrence<Ball> in_rough = rough.apply(recurrence, at);
  // Entries that differ by far more than the precision defeat it, and the search would be long.
  const auto is_lost = [&](const Ball& b) { return exponent_of(b) < -8 * bits; };
  if (std::any_of(in_rough.b.begin() + 1, in_rough.b.end(), is_lost)) return {};
  std::optional<Start> start = starting_values(in_rough, symmetric, bits, execution);
  if (!start) return {};
  std::vector<Root>& roots = start->roots;

  // With the roots spanning [-2, 2], monic polynomials neither grow nor decay much.
  const Frame tight = {
      midpoint(scaled(at.add(roots.front().x, roots.back().x), -1)),
      midpoint(BallField{40}.div(ball(4), at.sub(roots.back().x, roots.front().x)))};
  for (Root& root : roots) root.x = tight.to_frame(root.x, at);
  const Recurrence<Ball> in_tight = tight.apply(in_rough, at);
  const long gap_bits = measure_gaps(roots);
  if (gap_bits > at.bits) return {};
  const NewtonRefiner refiner(in_tight, bits, gap_bits);
  if (!refiner.usable()) return {};

  Ball norm = recurrence.b[0];
  for (int k = 1; k < n; ++k) norm = at.mul(norm, in_tight.b[k]);
  const int count = symmetric ? (n + 1) / 2 : n;
  Guess guess = {Balls(count), Balls(count)};
  std::atomic<bool> converged = true;
  parallel_ranges(count, bits > 1000 ? 4 : 16, execution, "Newton steps",
                  [&](long begin, long end) {
                    if (!converged ||
                        !refiner.refine({&roots[begin], &roots[end - 1] + 1}, start->known_bits)) {
                      converged = false;
                      return;
                    }
                    for (long i = begin; i < end; ++i) {
                      guess.nodes[i] = rough.from_frame(tight.from_frame(roots[i].x, at), at);
                      guess.weights[i] = midpoint(at.div(norm, roots[i].kernel));
                    }
                  });
  if (!converged) return {};
  return guess;
}

}  // namespace quadtables::engine
