#include "guess/newton.hpp"

#include <algorithm>
#include <bit>

namespace quadtables::engine {
namespace {

using fixed::Limb;
using fixed::Wide;

/// Derivatives are scaled by powers of a step h = 2^-step_bits, near the gap between roots, so that
/// they are as large as the values. h must fit in one limb.
constexpr long most_step_bits = 50;

long slack_for(const Recurrence<Ball>& recurrence, long gap_bits) {
  long smallest = 0;
  for (std::size_t k = 1; k < recurrence.b.size(); ++k) {
    smallest = std::min(smallest, exponent_of(recurrence.b[k]));
  }
  return 8 - smallest + 2 * std::max(0L, gap_bits - most_step_bits);
}

/// The numbers of one root. Each of p, h p' and h^2 p''/2 is kept for two successive degrees.
enum Slot : int { point, factor, value, slope = value + 2, bend = slope + 2, slots = bend + 2 };

struct Scaling {
  long step_bits;
  /// The true numbers are 2^exponent times the stored ones.
  long exponent = 0;
};

/// Brings the largest of the numbers back to near 1/4.
[[gnu::noinline]] void rescale(Limb* numbers, int width, Limb largest, Scaling& scaling) {
  const int shift = fixed::limb_bits - 2 - static_cast<int>(std::bit_width<std::uint64_t>(largest));
  for (int slot = value; slot < slots; ++slot) fixed::shift(numbers + slot * width, width, shift);
  scaling.exponent -= shift;
}

/// out = factor in - b out + h source, where h is one limb.
template <bool with_source, class Width>
[[gnu::always_inline]] inline void advance(Limb* out, Width width, const Limb* factor_limbs,
                                           const Limb* in, const Limb* minus_b, Limb h,
                                           const Limb* source) {
  const auto columns = [&](int c) {
    const Wide sum = fixed::column(factor_limbs, in, c) + fixed::column(minus_b, out, c);
    if constexpr (with_source) return sum + static_cast<Wide>(h) * source[c];
    return sum;
  };
  fixed::collect(out, width, columns, [](int) { return Limb{0}; });
}

/// Half the limbs: enough for the highest derivative of a pass, which only scales a correction.
template <class Width>
auto reduced(Width width) {
  if constexpr (std::is_same_v<Width, int>) {
    return width / 2 + 1;
  } else {
    return std::integral_constant<int, (Width::value + 1) / 2>{};
  }
}

/// One degree up for one root. `now` is 0 or 1, and says which of each pair is the newer.
template <bool with_bend, class Width>
[[gnu::always_inline]] inline void step(Limb* numbers, Width width, const Limb* a,
                                        const Limb* minus_b, int now, Scaling& scaling) {
  const auto at = [&](int slot) { return numbers + slot * width; };
  for (int i = 0; i < width; ++i) at(factor)[i] = at(point)[i] - a[i];
  const Limb h = Limb{1} << (fixed::limb_bits - scaling.step_bits);
  const int next = 1 - now;
  if constexpr (with_bend) {
    advance<true>(at(bend + next), reduced(width), at(factor), at(bend + now), minus_b, h,
                  at(slope + now));
    advance<true>(at(slope + next), width, at(factor), at(slope + now), minus_b, h,
                  at(value + now));
  } else {
    advance<true>(at(slope + next), reduced(width), at(factor), at(slope + now), minus_b, h,
                  at(value + now));
  }
  advance<false>(at(value + next), width, at(factor), at(value + now), minus_b, h, nullptr);

  // A step multiplies by 9 at most, so numbers below 2 stay in range.
  Limb largest = 0;
  for (int slot = value; slot < (with_bend ? slots : bend); ++slot) {
    largest |= *at(slot) ^ (*at(slot) >> 63);
  }
  if (largest >> (fixed::limb_bits + 1) != 0 || largest >> (fixed::limb_bits - 8) == 0)
      [[unlikely]] {
    rescale(numbers, width, largest, scaling);
  }
}

}  // namespace

NewtonRefiner::NewtonRefiner(const Recurrence<Ball>& recurrence, long bits, long largest_gap_bits)
    : n_(std::ssize(recurrence.a)),
      bits_(bits),
      slack_(slack_for(recurrence, largest_gap_bits)),
      a_(n_, std::min(fixed::width_for(bits + slack_), fixed::max_width)),
      minus_b_(n_, a_.width()),
      usable_(fixed::width_for(bits + slack_) <= fixed::max_width) {
  for (long k = 0; usable_ && k < n_; ++k) {
    usable_ = fixed::store(a_[k], a_.width(), recurrence.a[k]) &&
              (k == 0 || fixed::store(minus_b_[k], a_.width(), negated(recurrence.b[k])));
  }
}

/// One Newton step for each root. Returns the b for which the largest step was about 2^-b.
long NewtonRefiner::pass(std::span<Root> roots, int width, bool last) const {
  const long count = std::ssize(roots);
  fixed::Array numbers(count * slots, width);
  std::vector<Scaling> scalings;
  for (long i = 0; i < count; ++i) {
    if (!fixed::store(numbers[i * slots + point], width, roots[i].x)) return 0;
    numbers[i * slots + value][0] = fixed::one;
    scalings.push_back({std::clamp(roots[i].gap_bits + 2, 1L, most_step_bits)});
  }

  // The roots are the inner loop, so that the processor overlaps their chains of carries.
  const auto climb = [&](auto with_bend) {
    fixed::with_width(width, [&](auto known_width) {
      Limb* const first = numbers[0];
      for (long k = 0; k < n_; ++k) {
        const Limb* const a = a_[k];
        const Limb* const minus_b = minus_b_[k];
        for (long i = 0; i < count; ++i) {
          step<decltype(with_bend)::value>(first + i * slots * known_width, known_width, a, minus_b,
                                           static_cast<int>(k % 2), scalings[i]);
        }
      }
    });
  };
  last ? climb(std::true_type{}) : climb(std::false_type{});

  const BallField at{fixed::bits_of(width) + 8};
  const int now = static_cast<int>(n_ % 2);
  long largest_step = -at.bits;
  for (long i = 0; i < count; ++i) {
    const auto load = [&](int slot) { return fixed::load(numbers[i * slots + slot], width); };
    const Ball p = load(value + now);
    const Ball dp = load(slope + now);
    // The step in units of h.
    const Ball move = midpoint(at.div(p, dp));
    if (certainly_zero(dp)) return 0;
    roots[i].x = midpoint(at.sub(load(point), scaled(move, -scalings[i].step_bits)));
    largest_step = std::max(largest_step, exponent_of(move) - scalings[i].step_bits);
    if (!last) continue;

    // The kernel where it was evaluated, less its derivative times the step.
    const Ball older_p = load(value + 1 - now);
    Ball kernel = at.sub(at.mul(dp, older_p), at.mul(p, load(slope + 1 - now)));
    const Ball change = at.sub(at.mul(load(bend + now), older_p), at.mul(p, load(bend + 1 - now)));
    at.submul(kernel, scaled(change, 1), move);
    roots[i].kernel = scaled(midpoint(kernel), 2 * scalings[i].exponent + scalings[i].step_bits);
  }
  return -largest_step;
}

bool NewtonRefiner::refine(std::span<Root> roots, long known_bits) const {
  long gap_bits = 0;
  for (const Root& root : roots) gap_bits = std::max(gap_bits, root.gap_bits);
  // A step doubles the bits by which the error lies below the gap.
  const auto after_step = [gap_bits](long bits) { return 2 * bits - gap_bits - 2; };

  constexpr int most_passes = 40;
  for (int passes = 0; passes < most_passes; ++passes) {
    // Work back from the goal to the stage that one step can reach.
    long stage = bits_;
    while (stage > after_step(known_bits) && stage > gap_bits + 32)
      stage = (stage + gap_bits) / 2 + 3;
    const bool last = stage == bits_;
    // Earlier passes do without the safety margin: the next step shows if one fell short.
    const long slack = last ? slack_ : slack_ - 6;
    const int width = std::min(fixed::width_for(stage + slack), a_.width());
    const long step_bits = pass(roots, width, last);
    if (step_bits <= gap_bits) return false;
    if (last && after_step(step_bits) >= bits_) return true;
    known_bits = std::min(after_step(step_bits), fixed::bits_of(width) - slack);
  }
  return false;
}

}  // namespace quadtables::engine
