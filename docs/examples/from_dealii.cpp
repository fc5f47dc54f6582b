// What deal.II's QGaussLog and QGaussLogR compute, checked on f(x) = x.
#include <cmath>
#include <quadtables/integrals.hpp>

int main() {
  const auto f = [](double x) { return x; };
  const double x0 = 0.5;
  const double alpha = 2;

  // QGaussLog<1>(12): f(x) log x
  const double plain = -quadtables::log_rule<12>().integrate(f);
  // QGaussLog<1>(12, true): f(x) log(1 - x)
  const double reverted = quadtables::integrate_log<12>(f, 0, 1, 1);
  // QGaussLogR<1>(12, x0, alpha): f(x) log(|x - x0| / alpha)
  const double scaled = quadtables::integrate_log<12>(f, 0, 1, x0) -
                        std::log(alpha) * quadtables::log_rule<12, 0>().integrate(f);

  const double error =
      std::abs(plain + 0.25) + std::abs(reverted + 0.75) + std::abs(scaled + 0.5 + std::log(2.0));
  return error < 1e-14 ? 0 : 1;
}
