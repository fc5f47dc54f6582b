#include "certificates/equation.hpp"

namespace quadtables::engine {

Equation::Equation(const Pearson& weight, int n, long bits)
    : at_{bits},
      n_(n),
      sigma_(at_.from({weight.sigma.begin(), weight.sigma.end()})),
      tau_(at_.from({weight.tau.begin(), weight.tau.end()})),
      lambda_(at_.mul(spacing(0), ball(n))) {}

Ball Equation::sigma(const Ball& x) const {
  Ball value = sigma_[1];
  arb_addmul(value.get(), sigma_[2].get(), x.get(), ARF_PREC_EXACT);
  arb_mul(value.get(), value.get(), x.get(), ARF_PREC_EXACT);
  arb_add(value.get(), value.get(), sigma_[0].get(), ARF_PREC_EXACT);
  return value;
}

Ball Equation::sigma_slope(const Ball& x) const {
  return at_.add(sigma_[1], scaled(at_.mul(sigma_[2], x), 1));
}

Ball Equation::tau(const Ball& x) const { return at_.add(tau_[0], at_.mul(tau_[1], x)); }

Ball Equation::spacing(long k) const {
  return at_.sub(at_.mul(sigma_[2], ball(1 - n_ - k)), tau_[1]);
}

State Equation::polynomial_at(const Ball& x) const {
  const Ball sigma_x = sigma(x);
  const Ball sigma_slope_x = sigma_slope(x);
  const Ball tau_x = tau(x);
  // ratio = -y^(k+1) / y^(k), from k = n down. It enters each step once, so its radius grows only
  // as its true error does.
  Ball ratio;
  Ball product = ball(1);
  const auto denominator = [&](long k) {
    Ball sum = tau_x;
    arb_addmul_si(sum.get(), sigma_slope_x.get(), k, at_.bits);
    at_.submul(sum, sigma_x, ratio);
    return sum;
  };
  for (long k = n_ - 1; k > 0; --k) {
    ratio = at_.div(at_.mul(spacing(k), ball(n_ - k)), denominator(k));
    arb_mul(product.get(), product.get(), ratio.get(), at_.bits);
  }
  const Ball slope = at_.div(at_.gamma(rational(n_ + 1)), n_ % 2 == 0 ? negated(product) : product);
  return {negated(at_.div(at_.mul(slope, denominator(0)), lambda_)), slope};
}

Balls Equation::coefficients() const {
  // The equation of the k-th derivative at 0, where that derivative is k! c_k.
  Balls c(n_ + 2);
  c[n_] = ball(1);
  for (long k = n_ - 1; k >= 0; --k) {
    Ball factor = tau_[0];
    arb_addmul_si(factor.get(), sigma_[1].get(), k, at_.bits);
    Ball sum = at_.mul(factor, c[k + 1]);
    at_.addmul(sum, at_.mul(sigma_[0], ball(k + 2)), c[k + 2]);
    if (certainly_zero(sum)) continue;
    c[k] = at_.div(at_.mul(sum, ball(k + 1)), at_.mul(spacing(k), ball(k - n_)));
  }
  c.pop_back();
  return c;
}

}  // namespace quadtables::engine
