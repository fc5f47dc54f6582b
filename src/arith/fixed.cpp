#include "arith/fixed.hpp"

namespace quadtables::engine::fixed {
namespace {

template <class Digit>
Ball load_digits(const Digit* x, int width) {
  Integer sum;
  Integer digit;
  for (int i = 0; i < width; ++i) {
    const Wide value = x[i];
    fmpz_set_signed_uiui(digit.get(), static_cast<ulong>(value >> 64), static_cast<ulong>(value));
    fmpz_mul_2exp(sum.get(), sum.get(), limb_bits);
    fmpz_add(sum.get(), sum.get(), digit.get());
  }
  Ball result;
  arb_set_fmpz(result.get(), sum.get());
  arb_mul_2exp_si(result.get(), result.get(), -static_cast<long>(limb_bits) * width);
  return result;
}

}  // namespace

void shift(Limb* x, int width, int shift) {
  if (shift >= 0) {
    const auto nothing = [](int) { return Wide{0}; };
    collect(x, width, nothing, [&](int i) { return x[i] * (Wide{1} << shift); });
  } else {
    const Wide factor = Wide{1} << (limb_bits + shift);
    collect(
        x, width, [&](int c) { return x[c] * factor; }, [](int) { return Limb{0}; });
  }
}

bool store(Limb* out, int width, const Ball& x) {
  if (arf_is_finite(arb_midref(x.get())) == 0 || exponent_of(x) > 3) return false;
  Integer rest;
  const Ball units = scaled(x, static_cast<long>(limb_bits) * width);
  arf_get_fmpz(rest.get(), arb_midref(units.get()), ARF_RND_FLOOR);
  Integer digit;
  for (int i = width - 1; i > 0; --i) {
    fmpz_fdiv_r_2exp(digit.get(), rest.get(), limb_bits);
    fmpz_fdiv_q_2exp(rest.get(), rest.get(), limb_bits);
    out[i] = fmpz_get_si(digit.get());
  }
  out[0] = fmpz_get_si(rest.get());
  return true;
}

Ball load(const Limb* x, int width) { return load_digits(x, width); }
Ball load(const Wide* x, int width) { return load_digits(x, width); }

}  // namespace quadtables::engine::fixed
