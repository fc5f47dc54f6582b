#include "analysis/function.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <mutex>

namespace quadtables::engine {
namespace {

/// A whole number, so that a difference does not depend on what the thread did before.
thread_local unsigned long long spent_nanoseconds = 0;

}  // namespace

long Segment::offset_bits() const {
  return std::max(exponent_of(BallField{32}.from(middle() / half_length())), 0L);
}

double product_cost(long bits) {
  return 0.05 * (1 + std::pow(static_cast<double>(bits) / 500, 1.6));
}

long used_bits(const ComplexBall& z, long bits) {
  return std::clamp(acb_rel_accuracy_bits(z.get()), std::min(bits, 256L), bits);
}

void spend(double products, long bits) {
  spent_nanoseconds += static_cast<unsigned long long>(1e3 * products * product_cost(bits));
}

WorkCounter::WorkCounter() : start_(spent_nanoseconds) {}

double WorkCounter::spent() const { return static_cast<double>(spent_nanoseconds - start_) / 1e3; }

AnalyticFunction constant_function(std::function<Ball(long bits)> value) {
  // The value may be dear, as a mass is, and is asked for at every point.
  struct Memory {
    std::mutex mutex;
    std::map<long, Ball> by_bits;
  };
  return {[value = std::move(value), memory = std::make_shared<Memory>()](
              const ComplexBall& /*z*/, bool /*analytic*/, long bits) {
    const long rounded_up = (bits + 255) / 256 * 256;
    const std::lock_guard lock(memory->mutex);
    auto known = memory->by_bits.find(rounded_up);
    if (known == memory->by_bits.end()) {
      known = memory->by_bits.emplace(rounded_up, value(rounded_up)).first;
    }
    return complex_ball(known->second);
  }};
}

AnalyticFunction product(const AnalyticFunction& f, const AnalyticFunction& g) {
  return {[f, g](const ComplexBall& x, bool analytic, long bits) {
    ComplexBall value = f.at(x, analytic, bits);
    if (is_bounded(value)) {
      acb_mul(value.get(), value.get(), g.at(x, analytic, bits).get(), bits);
    }
    return value;
  }};
}

ComplexBall complex_ball(const Ball& real, const Ball& imaginary) {
  ComplexBall z;
  acb_set_arb_arb(z.get(), real.get(), imaginary.get());
  return z;
}

Ball real_part(const ComplexBall& z) {
  Ball x;
  acb_get_real(x.get(), z.get());
  return x;
}

Ball imaginary_part(const ComplexBall& z) {
  Ball y;
  acb_get_imag(y.get(), z.get());
  return y;
}

bool is_bounded(const ComplexBall& z) { return acb_is_finite(z.get()) != 0; }

Ball magnitude_bound(const ComplexBall& z) {
  Ball most;
  arb_pos_inf(most.get());
  if (is_bounded(z)) acb_get_abs_ubound_arf(arb_midref(most.get()), z.get(), 64);
  return most;
}

std::string place_text(const Rational& x, const Segment& segment) {
  const long length_digits = exponent_of(BallField{32}.from(segment.half_length())) * 3 / 10;
  const long decimals = std::max(6 - length_digits, 0L);
  const Rational units = abs(x) * power_of_ten(decimals) + rational(1, 2);
  Integer rounded;
  fmpz_fdiv_q(rounded.get(), fmpq_numref(units.get()), fmpq_denref(units.get()));
  std::string text = to_string(rounded.get());
  if (text == "0") return text;
  text.insert(0, std::max(decimals + 1 - std::ssize(text), 0L), '0');
  text.insert(text.size() - decimals, 1, '.');
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return sign(x) < 0 ? '-' + text : text;
}

bool reads_as_an_end(const Rational& x, const Segment& segment) {
  const std::string text = place_text(x, segment);
  return text == place_text(segment.lower, segment) || text == place_text(segment.upper, segment);
}

}  // namespace quadtables::engine
