#include "certificates/krawczyk.hpp"

#include <algorithm>

namespace quadtables::engine {

void linearise(const FunctionSystem& system, const Balls& unknowns, long bits, BallMatrix& residual,
               BallMatrix& jacobian) {
  const int count = static_cast<int>(unknowns.size());
  const int n = count / 2;
  const std::vector<Rational> integrals = system.integrals(count);
  for (int k = 0; k < count; ++k) arb_set_fmpq(residual(k, 0), (-integrals[k]).get(), bits);
  for (int i = 0; i < n; ++i) {
    const auto [values, slopes] = system.evaluate(count, unknowns[i], bits);
    const Ball& weight = unknowns[n + i];
    for (int k = 0; k < count; ++k) {
      arb_addmul(residual(k, 0), weight.get(), values[k].get(), bits);
      arb_mul(jacobian(k, i), weight.get(), slopes[k].get(), bits);
      arb_set(jacobian(k, n + i), values[k].get());
    }
  }
}

std::optional<Rule<Ball>> certify_by_krawczyk(const FunctionSystem& system, const Balls& guess,
                                              long bits) {
  const long count = std::ssize(guess);
  Balls centre;
  for (const Ball& x : guess) centre.push_back(midpoint(x));
  BallMatrix residual(count, 1);
  BallMatrix jacobian(count, count);
  linearise(system, centre, bits, residual, jacobian);
  // Any exact matrix Y will do; an inverse makes the test succeed.
  BallMatrix inverse(count, count);
  if (arb_mat_approx_inv(inverse.get(), jacobian.get(), bits) == 0) return {};
  arb_mat_get_mid(inverse.get(), inverse.get());
  BallMatrix step(count, 1);
  arb_mat_mul(step.get(), inverse.get(), residual.get(), bits);

  // The box is the centre plus `offsets`, all of one radius, a few Newton steps wide.
  Ball reach = scaled(ball(1), -bits);
  for (long i = 0; i < count; ++i) arb_add_error(reach.get(), step(i, 0));
  reach = scaled(upper_bound(reach), 2);
  Balls box;
  BallMatrix offsets(count, 1);
  for (long i = 0; i < count; ++i) {
    box.push_back(widened(centre[i], reach));
    arb_set(offsets(i, 0), widened(Ball(), radius(box[i])).get());
  }
  Balls fenced(box.begin(), box.begin() + count / 2);
  fenced.insert(fenced.begin(), Ball());
  fenced.push_back(ball(1));
  if (!certainly_ascending(fenced) || !std::all_of(box.begin(), box.end(), certainly_positive)) {
    return {};
  }

  // K - centre = -(Y F(centre) + (Y J(box) - I) offsets) must lie strictly inside the offsets.
  linearise(system, box, bits, residual, jacobian);
  BallMatrix defect(count, count);
  arb_mat_mul(defect.get(), inverse.get(), jacobian.get(), bits);
  for (long i = 0; i < count; ++i) arb_sub_ui(defect(i, i), defect(i, i), 1, bits);
  BallMatrix image(count, 1);
  arb_mat_mul(image.get(), defect.get(), offsets.get(), bits);
  arb_mat_add(image.get(), image.get(), step.get(), bits);
  for (long i = 0; i < count; ++i) {
    Ball moved;
    arb_set(moved.get(), image(i, 0));
    if (!is_finite(moved) || !certainly_less(upper_bound(moved), radius(box[i]))) return {};
  }
  return Rule<Ball>{{box.begin(), box.begin() + count / 2}, {box.begin() + count / 2, box.end()}};
}

}  // namespace quadtables::engine
