#include "certificates/taylor_step.hpp"

#include <algorithm>
#include <stdexcept>

namespace quadtables::engine {
namespace {

using fixed::Limb;
using fixed::Wide;

/// A series starts from 2^-headroom, so that its terms may grow and stay below 1.
constexpr int headroom = 6;
/// A product of transfers cancels, so each halving of a step adds bits, up to a limb.
constexpr long bits_per_halving = 6;
constexpr long most_added_bits = fixed::limb_bits;
/// A root at 2^-200 from an end is reached in fewer.
constexpr int most_steps = 4096;

QUADTABLES_FLINT_TRAITS(BoundTraits, mag_struct, mag);

/// An upper bound on a magnitude. It costs a fraction of what a ball does.
struct Bound : Owned<BoundTraits> {
  Bound() = default;
  explicit Bound(const Ball& x) { arb_get_mag(get(), x.get()); }
  explicit Bound(long x, long exponent = 0) { mag_set_ui_2exp_si(get(), x, exponent); }
};
Bound operator+(const Bound& x, const Bound& y) { return combine<mag_add>(x, y); }
Bound operator*(const Bound& x, const Bound& y) { return combine<mag_mul>(x, y); }

Bound radius_bound(const Ball& x) {
  Bound bound;
  mag_set(bound.get(), arb_radref(x.get()));
  return bound;
}

/// True if |x| <= units, in units of the last limb; units < 2^57.
template <class Width>
bool is_within(const Limb* x, Width width, Limb units) {
  Wide head = x[0];
  for (int i = 1; i < width; ++i) {
    if (head != 0 && head != -1) return false;
    head = head * (Wide{1} << fixed::limb_bits) + x[i];
  }
  return -units <= head && head <= units;
}

/// The numbers of one step. The two series take turns in `terms`, and in `sums`.
struct Series {
  explicit Series(int width) : numbers(9, width), sums(4L * width) {}

  /// q, p / 2 - q and r / 2; then A_k and B_k; then two terms of each series.
  fixed::Array numbers;
  /// Of each series, the sums of u_k and of k u_k, limb by limb.
  std::vector<Wide> sums;
};

/// Sums u_{k+2} = A_k u_{k+1} + B_k u_k until two terms in a row are within `small` units, and
/// returns the index of the last. Nothing if a term leaves [-1, 1), or the tables end.
template <class Width>
std::optional<int> sum_series(Series& series, Width width, const fixed::Array& inverses,
                              const fixed::Array& factors, int most_terms, Limb small) {
  constexpr Limb one = Limb{1} << fixed::limb_bits;
  const Limb* const q = series.numbers[0];
  const Limb* const p = series.numbers[1];
  const Limb* const r = series.numbers[2];
  Limb* const a = series.numbers[3];
  Limb* const b = series.numbers[4];
  Limb* older = series.numbers[5];
  Limb* newer = series.numbers[7];
  Wide* const sums = series.sums.data();
  older[0] = newer[width] = one >> headroom;
  sums[0] = sums[2 * width] = sums[3 * width] = one >> headroom;

  const auto nothing = [](int) { return Limb{0}; };
  bool was_small = false;
  for (int k = 0; k < most_terms; ++k) {
    fixed::collect(
        a, width, [&](int c) { return fixed::column(p, inverses[k], c); },
        [&](int i) { return q[i]; });
    fixed::collect(
        b, width, [&](int c) { return fixed::column(r, factors[k], c); }, nothing);
    bool is_small = true;
    for (int j = 0; j < 2; ++j) {
      Limb* const term = older + j * width;
      const Limb* const last = newer + j * width;
      fixed::collect(
          term, width, [&](int c) { return fixed::column(a, last, c) + fixed::column(b, term, c); },
          nothing);
      if (term[0] < -one || term[0] >= one) return {};
      for (int i = 0; i < width; ++i) {
        sums[2 * j * width + i] += term[i];
        sums[(2 * j + 1) * width + i] += static_cast<Wide>(term[i]) * (k + 2);
      }
      is_small = is_small && is_within(term, width, small);
    }
    if (is_small && was_small) return k + 2;
    was_small = is_small;
    std::swap(older, newer);
  }
  return {};
}

/// A bound on the integral of |f|, for a polynomial of this degree that sum_series has made.
Bound defect(const Bound& radii, int width, int degree, Limb small) {
  const long unit = -static_cast<long>(fixed::limb_bits) * width;
  const Bound rounding = radii + Bound(4L * width + 38, unit);
  const Bound cut = Bound(small, unit) * (radii + Bound(17));
  return rounding * Bound((degree + 1L) * degree / 2) + cut * Bound(2L * degree + 3);
}

}  // namespace

State carry(const Transfer& transfer, const State& state, const BallField& at) {
  State result = {at.mul(transfer[0].value, state.value), at.mul(transfer[0].slope, state.value)};
  at.addmul(result.value, transfer[1].value, state.slope);
  at.addmul(result.slope, transfer[1].slope, state.slope);
  return result;
}

std::optional<Ball> error_gain(const LocalEquation& local) {
  const Bound bend = Bound(local.q) + Bound(local.c);
  if (mag_cmp_2exp_si(bend.get(), -2) > 0) return {};
  // 1 / (1 - bend) is at most this.
  const Bound inverse = Bound(1) + Bound(2) * bend;
  Bound rate = Bound(1) + Bound(local.r) * inverse;
  mag_sqrt(rate.get(), rate.get());
  rate = rate + (Bound(local.p) + Bound(local.d)) * inverse;
  mag_exp(rate.get(), rate.get());
  Ball gain;
  arf_set_mag(arb_midref(gain.get()), (rate * inverse).get());
  return gain;
}

Stepper::Stepper(const Pearson& weight, int n, long bits)
    : bits_(bits),
      equation_(weight, n, bits + most_added_bits),
      // With |q| <= 1/4 a term gains two bits in the end.
      most_terms_(static_cast<int>((bits + most_added_bits) / 2 + 48)),
      inverses_(most_terms_, fixed::width_for(bits + most_added_bits)),
      factors_(most_terms_, inverses_.width()) {
  if (inverses_.width() > fixed::max_width) throw std::logic_error("too many bits for a series");
  const BallField at{static_cast<long>(fixed::limb_bits) * inverses_.width() + 16};
  const Equation fine(weight, n, at.bits);
  scale_ = at.mul(fine.spacing(1), ball(n + 1));
  for (long k = 0; k < most_terms_; ++k) {
    const Ball inverse = at.div(ball(2), ball(k + 2));
    const Ball factor =
        at.div(at.mul(at.mul(fine.spacing(k), ball(n - k)), inverse), at.mul(scale_, ball(k + 1)));
    if (!fixed::store(inverses_[k], inverses_.width(), inverse) ||
        !fixed::store(factors_[k], factors_.width(), factor)) {
      throw std::logic_error("the equation is not that of a classical weight");
    }
  }
}

std::optional<Transfer> Stepper::step(const Ball& from, const Ball& to, long bits) const {
  const BallField at{bits};
  const Ball h = BallField{ARF_PREC_EXACT}.sub(to, from);
  const Ball first = at.div(negated(h), equation_.sigma(from));
  const Ball second = at.mul(first, h);
  const BallField roughly{32};
  const LocalEquation local = {.q = at.mul(first, equation_.sigma_slope(from)),
                               .c = roughly.mul(second, equation_.sigma_2()),
                               .p = at.mul(first, equation_.tau(from)),
                               .d = roughly.mul(second, equation_.tau_1()),
                               .r = at.mul(second, scale_)};

  const int width = fixed::width_for(bits);
  const Ball half_p = at.sub(scaled(local.p, -1), local.q);
  const Ball half_r = scaled(local.r, -1);
  Series series(width);
  if (!fixed::store(series.numbers[2], width, half_r) ||
      !fixed::store(series.numbers[1], width, half_p) ||
      !fixed::store(series.numbers[0], width, local.q)) {
    return {};
  }
  const std::optional<Ball> gain = error_gain(local);
  if (!gain) return {};

  // Rounding keeps a term some units from zero, and the bits that were not asked for do not matter.
  const Limb small = Limb{8} * width << std::min(fixed::limb_bits * width - bits, 40L);
  std::optional<int> degree;
  fixed::with_width(width, [&](auto known_width) {
    degree = sum_series(series, known_width, inverses_, factors_, most_terms_, small);
  });
  if (!degree) return {};

  const Bound radii = radius_bound(local.q) + radius_bound(half_p) + radius_bound(half_r);
  const Bound error = Bound(*gain) * defect(radii, width, *degree, small);
  const auto sum = [&](long index) {
    Ball total = fixed::load(&series.sums[index * width], width);
    arb_add_error_mag(total.get(), error.get());
    arb_mul_2exp_si(total.get(), total.get(), headroom);
    return total;
  };
  return Transfer{State{sum(0), at.div(sum(1), h)}, State{at.mul(sum(2), h), sum(3)}};
}

std::optional<Transfer> Stepper::transfer(const Ball& from, const Ball& to) const {
  int budget = most_steps;
  return by_halves(from, to, bits_, budget);
}

std::optional<Transfer> Stepper::by_halves(const Ball& from, const Ball& to, long bits,
                                           int& budget) const {
  if (--budget < 0) return {};
  if (std::optional<Transfer> whole = step(from, to, bits)) return whole;
  const BallField at{std::min(bits + bits_per_halving, bits_ + most_added_bits)};
  const Ball middle = scaled(BallField{ARF_PREC_EXACT}.add(from, to), -1);
  const std::optional<Transfer> there = by_halves(from, middle, at.bits, budget);
  if (!there) return {};
  const std::optional<Transfer> on = by_halves(middle, to, at.bits, budget);
  if (!on) return {};
  return Transfer{carry(*on, (*there)[0], at), carry(*on, (*there)[1], at)};
}

}  // namespace quadtables::engine
