#include "certificates/taylor_step.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace quadtables::engine {
namespace {

/// A product of transfers cancels, so each halving of a step adds bits, up to a limb.
constexpr long bits_per_halving = 6;
constexpr long most_added_bits = fixed::limb_bits;
/// A root at 2^-200 from an end is reached in fewer.
constexpr int most_steps = 4096;

/// lambda_{n+1}
Ball scale_of(const Equation& equation, int n, const BallField& at) {
  return at.mul(equation.spacing(1), ball(n + 1));
}

/// 2 / (k + 2) and 2 m_k
SeriesTables tables_of(const Pearson& weight, int n, long bits) {
  const int width = fixed::width_for(bits);
  if (width > fixed::max_width) throw std::logic_error("too many bits for a series");
  // With |q| <= 1/4 a term gains two bits in the end.
  const int count = static_cast<int>(bits / 2 + 48);
  SeriesTables tables = {count, fixed::Array(count, width), fixed::Array(count, width)};
  // Nothing cancels here, so that the radii stay below a unit.
  const BallField at{fixed::bits_of(width) + 16};
  const Equation equation(weight, n, at.bits);
  const Ball scale = scale_of(equation, n, at);
  for (long k = 0; k < count; ++k) {
    const Ball inverse = at.div(ball(2), ball(k + 2));
    const Ball factor = at.div(at.mul(at.mul(equation.spacing(k), ball(n - k)), inverse),
                               at.mul(scale, ball(k + 1)));
    if (!fixed::store(tables.i[k], width, inverse) || !fixed::store(tables.f[k], width, factor)) {
      throw std::logic_error("the equation is not that of a classical weight");
    }
  }
  return tables;
}

}  // namespace

State carry(const Transfer& transfer, const State& state, const BallField& at) {
  State result = {at.mul(transfer[0].value, state.value), at.mul(transfer[0].slope, state.value)};
  at.addmul(result.value, transfer[1].value, state.slope);
  at.addmul(result.slope, transfer[1].slope, state.slope);
  return result;
}

std::optional<Bound> error_gain(const LocalEquation& local) {
  const Bound bend = Bound(local.q) + Bound(local.c);
  if (mag_cmp_2exp_si(bend.get(), -2) > 0) return {};
  // 1 / (1 - bend) is at most this.
  const Bound inverse = Bound(1) + Bound(2) * bend;
  Bound rate = Bound(1) + Bound(local.r) * inverse;
  mag_sqrt(rate.get(), rate.get());
  rate = rate + (Bound(local.p) + Bound(local.d)) * inverse;
  mag_exp(rate.get(), rate.get());
  return rate * inverse;
}

Stepper::Stepper(const Pearson& weight, int n, long bits)
    : bits_(bits),
      equation_(weight, n, bits + most_added_bits),
      scale_(scale_of(equation_, n, {bits + most_added_bits})),
      tables_(tables_of(weight, n, bits + most_added_bits)) {}

std::optional<Transfer> Stepper::step(const Ball& from, const Ball& to, long bits) const {
  const BallField at{bits};
  const Ball h = exactly.sub(to, from);
  const Ball first = at.div(negated(h), equation_.sigma(from));
  const Ball second = at.mul(first, h);
  const BallField low{32};
  const LocalEquation local = {.q = at.mul(first, equation_.sigma_slope(from)),
                               .c = low.mul(second, equation_.sigma_2()),
                               .p = at.mul(first, equation_.tau(from)),
                               .d = low.mul(second, equation_.tau_1()),
                               .r = at.mul(second, scale_)};

  const std::optional<Bound> gain = error_gain(local);
  if (!gain) return {};
  const std::optional<SeriesPair> series = taylor_series(
      local.q, at.sub(scaled(local.p, -1), local.q), scaled(local.r, -1), tables_, bits);
  if (!series) return {};

  const Bound error = *gain * series->defect;
  Transfer transfer;
  for (int j = 0; j < 2; ++j) {
    State& state = transfer[j];
    std::tie(state.value, state.slope) = series->sums(j);
    for (Ball* sum : {&state.value, &state.slope}) {
      arb_add_error_mag(sum->get(), error.get());
      arb_mul_2exp_si(sum->get(), sum->get(), SeriesPair::headroom);
    }
  }
  // From t back to x.
  transfer[0].slope = at.div(transfer[0].slope, h);
  transfer[1].value = at.mul(transfer[1].value, h);
  return transfer;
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
  const Ball middle = scaled(exactly.add(from, to), -1);
  const std::optional<Transfer> there = by_halves(from, middle, at.bits, budget);
  if (!there) return {};
  const std::optional<Transfer> on = by_halves(middle, to, at.bits, budget);
  if (!on) return {};
  return Transfer{carry(*on, (*there)[0], at), carry(*on, (*there)[1], at)};
}

}  // namespace quadtables::engine
