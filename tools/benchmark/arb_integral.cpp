// arb-integral DIGITS: the integral of -log(x) / (1 + x) over [0, 1] by Arb's own integrator, on
// one thread. It cannot take the singular end, which is cut off and bounded by hand.
#include <cstdio>
#include <cstdlib>

#include <quadtables/engine/numbers.hpp>

#include QUADTABLES_ARB_HEADER(acb_calc.h)

namespace {

using quadtables::engine::Ball;
using quadtables::engine::ComplexBall;

int integrand(acb_ptr result, const acb_t x, void* /*unused*/, slong order, slong bits) {
  ComplexBall divisor;
  acb_add_ui(divisor.get(), x, 1, bits);
  acb_log_analytic(result, x, order != 0 ? 1 : 0, bits);
  acb_div(result, result, divisor.get(), bits);
  acb_neg(result, result);
  return 0;
}

}  // namespace

int main(int count, char** words) {
  const long digits = count == 2 ? std::atol(words[1]) : 0;
  if (digits < 1) {
    std::fputs("usage: arb-integral DIGITS\n", stderr);
    return 2;
  }
  const long goal = digits * 3322 / 1000 + 16;
  ComplexBall upper;
  acb_one(upper.get());
  ComplexBall lower;
  acb_mul_2exp_si(lower.get(), upper.get(), -goal);
  Ball error;
  mag_set_ui_2exp_si(arb_radref(error.get()), 1, -goal);
  ComplexBall sum;
  acb_calc_integrate(sum.get(), integrand, nullptr, lower.get(), upper.get(), goal,
                     arb_radref(error.get()), nullptr, goal + 16);
  // Up to h = 2^-goal, the integral is below h (1 - log h), and so below h goal.
  mag_mul_ui(arb_radref(error.get()), arb_radref(error.get()), goal);
  arb_add_error(acb_realref(sum.get()), error.get());
  arb_printn(acb_realref(sum.get()), digits, 0);
  std::putchar('\n');
  return arb_rel_accuracy_bits(acb_realref(sum.get())) >= goal - 16 ? 0 : 1;
}
