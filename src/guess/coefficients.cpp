// The algorithm of recurrence/chebyshev.hpp. Its integrals stay below 2 in magnitude, which is
// what lets it run in fixed point.
//
// A block of steps depends only on the first entries of the two rows. So the coefficients of a
// block are found from those, and then threads carry separate stretches of the rows through it.
#include "guess/coefficients.hpp"

#include <algorithm>

#include "arith/fixed.hpp"
#include "arith/parallel.hpp"

namespace quadtables::engine {
namespace {

using fixed::Limb;
using fixed::Wide;

/// Entries first, ..., last - 1 of the rows k and k - 1.
class Rows {
 public:
  Rows(long first, long last, int width)
      : first_(first), last_(last), row_(last - first, width), older_(last - first, width) {}

  Limb* row(long l) { return row_[l - first_]; }
  Limb* older(long l) { return older_[l - first_]; }
  const Limb* row(long l) const { return row_[l - first_]; }
  const Limb* older(long l) const { return older_[l - first_]; }

  void copy_from(const Rows& other, long first, long last) {
    std::copy(other.row(first), other.row(last), row(first));
    std::copy(other.older(first), other.older(last), older(first));
  }

  /// From row k to k + 1, with minus_a = -a_k and minus_b = -b_k. Each end loses one entry.
  void step(long k, const Limb* minus_a, const Limb* minus_b, bool symmetric) {
    ++steps_;
    long start = first_ + steps_;
    if (symmetric && (start + k) % 2 == 0) ++start;
    fixed::with_width(row_.width(), [&](auto width) {
      for (long l = start; l < last_ - steps_; l += symmetric ? 2 : 1) {
        const Limb* here = row(l);
        Limb* out = older(l);
        fixed::collect(
            out, width,
            [&](int c) { return fixed::column(minus_a, here, c) + fixed::column(minus_b, out, c); },
            [&](int i) { return Wide{here[i - width]} + here[i + width]; });
      }
    });
    std::swap(row_, older_);
  }

 private:
  long first_;
  long last_;
  long steps_ = 0;
  fixed::Array row_;
  fixed::Array older_;
};

class Algorithm {
 public:
  Algorithm(int n, bool symmetric, int width)
      : count_(2L * n),
        symmetric_(symmetric),
        width_(width),
        rows_(0, count_, width),
        next_(0, count_, width),
        minus_a_(n, width),
        minus_b_(n, width) {}

  bool start(const Balls& moments) {
    for (long l = 0; l < count_; l += symmetric_ ? 2 : 1) {
      if (!fixed::store(rows_.row(l), width_, moments[l])) return false;
    }
    // y T_1 = T_2 + T_0 takes the first moment whole. With b_0 = 1, this adds the missing half.
    return fixed::store(rows_.older(1), width_, negated(moments[0]));
  }

  /// Finds a_k and b_k for first <= k < last.
  bool find_coefficients(long first, long last) {
    const BallField at{fixed::bits_of(width_) + 8};
    Rows head = stretch(first, std::min(count_, 2 * last - first));
    for (long k = first; k < last; ++k) {
      const Ball norm = fixed::load(head.row(k), width_);
      if (!certainly_positive(norm)) return false;
      const Ball b = k == 0 ? ball(1) : midpoint(at.div(norm, older_norm_));
      Ball a;
      if (!symmetric_) {
        a = fixed::load(head.row(k + 1), width_);
        at.submul(a, b, fixed::load(head.older(k), width_));
        a = midpoint(at.div(a, norm));
      }
      if (!fixed::store(minus_a_[k], width_, negated(a)) ||
          !fixed::store(minus_b_[k], width_, negated(b))) {
        return false;
      }
      recurrence_.a.push_back(a);
      recurrence_.b.push_back(b);
      older_norm_ = norm;
      head.step(k, minus_a_[k], minus_b_[k], symmetric_);
    }
    return true;
  }

  /// Takes the rows from k = first to k = last, where entries last, ..., 2n - last - 1 matter.
  void advance(long first, long last, const Execution& execution) {
    const long steps = last - first;
    const long length = count_ - 2 * last;
    const long share = std::max(4 * steps, length / thread_count(execution) + 1);
    parallel_ranges(length, share, execution, {}, [&](long begin, long end) {
      Rows part = stretch(last + begin - steps, last + end + steps);
      for (long k = first; k < last; ++k) part.step(k, minus_a_[k], minus_b_[k], symmetric_);
      next_.copy_from(part, last + begin, last + end);
    });
    std::swap(rows_, next_);
  }

  Recurrence<Ball> result() && { return std::move(recurrence_); }

 private:
  Rows stretch(long first, long last) const {
    Rows part(first, last, width_);
    part.copy_from(rows_, first, last);
    return part;
  }

  long count_;
  bool symmetric_;
  int width_;
  Rows rows_;
  Rows next_;
  fixed::Array minus_a_;
  fixed::Array minus_b_;
  Ball older_norm_;
  Recurrence<Ball> recurrence_;
};

}  // namespace

std::optional<Recurrence<Ball>> guess_recurrence(const Balls& moments, int n, bool symmetric,
                                                 long bits, const Execution& execution) {
  const int width = fixed::width_for(bits);
  if (width > fixed::max_width) return {};
  Algorithm algorithm(n, symmetric, width);
  if (!algorithm.start(moments)) return {};
  // Short blocks repeat less work at their edges; long ones start fewer threads.
  const long block = width > 16 ? 8 : 64;
  for (long first = 0; first < n; first += block) {
    const long last = std::min<long>(n, first + block);
    if (!algorithm.find_coefficients(first, last)) return {};
    algorithm.advance(first, last, execution);
    report_progress(execution, "recurrence", static_cast<double>(last * (2 * n - last)) / n / n);
  }
  return std::move(algorithm).result();
}

}  // namespace quadtables::engine
