#include "certificates/horner.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace quadtables::engine {
namespace {

/// y = t y + addend, where t has its first `length` limbs alone.
template <class Width, class Length>
[[gnu::always_inline]] inline void multiply_add(fixed::Limb* y, Width width, const fixed::Limb* t,
                                                Length length, const fixed::Limb* addend) {
  if constexpr (std::is_same_v<Length, int>) {
    const auto columns = [&](int c) {
      fixed::Wide sum = 0;
      for (int i = 0; i < length && i <= c; ++i) sum += static_cast<fixed::Wide>(t[i]) * y[c - i];
      return sum;
    };
    fixed::collect(y, width, columns, [&](int i) { return addend[i]; });
  } else {
    // The same bits, with carries of one word: |t| <= 1, so the upper half of a product is a limb.
    const fixed::Limb factor = t[0];
    auto carry = static_cast<fixed::Limb>(fixed::Wide{factor} * y[width - 1] >> fixed::limb_bits);
    for (int i = width - 1; i > 0; --i) {
      const fixed::Wide product = fixed::Wide{factor} * y[i - 1];
      carry += (static_cast<fixed::Limb>(product) & fixed::limb_mask) + addend[i];
      y[i] = carry & fixed::limb_mask;
      carry = (carry >> fixed::limb_bits) + static_cast<fixed::Limb>(product >> fixed::limb_bits);
    }
    y[0] = carry + addend[0];
  }
}

}  // namespace

Horner::Horner(const Balls& coefficients, long range, long bits)
    : degree_(std::ssize(coefficients) - 1),
      range_(range),
      coefficients_(degree_ + 1, std::clamp(fixed::width_for(bits), 1, fixed::max_width)) {
  // Once this sum is at most 1, so is every partial value and slope.
  Bound sum(1);
  for (long k = 0; k <= degree_; ++k) sum = sum + Bound(coefficients[k]) * Bound(k + 1, k * range);
  size_ = exponent_of(sum.exactly());

  const int width = coefficients_.width();
  value_error_ = Bound((degree_ + 1) * (width + 2), -fixed::bits_of(width));
  for (long k = 0; k <= degree_; ++k) {
    const Ball term = scaled(coefficients[k], k * range - size_);
    if (!fixed::store(coefficients_[k], width, term)) {
      throw std::logic_error("a coefficient is not finite");
    }
    value_error_ = value_error_ + Bound::radius_of(term);
  }
  slope_error_ = value_error_ * Bound(degree_ + 1);
}

std::optional<State> Horner::near(Ball& x, long bits) const {
  using fixed::one;
  const int width = coefficients_.width();
  const int length = std::clamp(fixed::width_for(bits), 1, width);
  std::array<fixed::Limb, fixed::max_width> t, value, slope;
  if (!fixed::store(t.data(), length, scaled(x, -range_)) || t[0] < -one || t[0] >= one) return {};
  x = scaled(fixed::load(t.data(), length), range_);

  std::fill_n(value.begin(), width, 0);
  std::fill_n(slope.begin(), width, 0);
  const auto run = [&](auto known_width, auto known_length) {
    for (long k = degree_; k >= 0; --k) {
      multiply_add(slope.data(), known_width, t.data(), known_length, value.data());
      multiply_add(value.data(), known_width, t.data(), known_length, coefficients_[k]);
    }
  };
  if (length > 1) {
    run(width, length);
  } else {
    fixed::with_width(width, [&](auto known) { run(known, std::integral_constant<int, 1>{}); });
  }

  const auto enclose = [&](const fixed::Limb* limbs, const Bound& error, long exponent) {
    Ball result = fixed::load(limbs, width);
    arb_add_error_mag(result.get(), error.get());
    arb_mul_2exp_si(result.get(), result.get(), exponent);
    return result;
  };
  return State{enclose(value.data(), value_error_, size_),
               enclose(slope.data(), slope_error_, size_ - range_)};
}

}  // namespace quadtables::engine
