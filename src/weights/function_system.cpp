#include "weights/function_system.hpp"

namespace quadtables::engine {

Rational Functions::power(int index) const {
  return first + step * rational(with_logs ? index / 2 : index);
}

Functions::Values Functions::at(const Ball& x, long bits) const {
  const BallField field{bits};
  const Ball log_x = with_logs ? field.log(x) : Ball();
  const Ball ratio = field.pow(x, step);
  const Ball increment = field.from(step);
  Ball s = field.from(first);
  Values result = {Balls(count), Balls(count)};
  auto& [values, slopes] = result;
  const int stride = with_logs ? 2 : 1;
  for (int k = 0; k < count; k += stride) {
    values[k] = k == 0 ? field.pow(x, first) : field.mul(values[k - stride], ratio);
    slopes[k] = field.mul(s, values[k]);
    if (with_logs && k + 1 < count) {
      values[k + 1] = field.mul(values[k], log_x);
      slopes[k + 1] = values[k];
      field.addmul(slopes[k + 1], s, values[k + 1]);
    }
    s = field.add(s, increment);
  }
  return result;
}

Balls trapezoidal_defects(const Functions& functions, int offset, long bits) {
  const BallField at{bits};
  // Hurwitz's zeta is Riemann's less its first terms, which are the values at 1, ..., offset - 1.
  Balls defects;
  Balls zeta(2);
  for (int k = 0; k < functions.count; ++k) {
    if (functions.has_log(k)) {
      defects.push_back(zeta[1]);
      continue;
    }
    const Balls argument = {at.from(-functions.power(k)), ball(1)};
    if (functions.with_logs) {
      _arb_poly_zeta_series(raw(zeta), raw(argument), 2, ball(1).get(), 0, 2, bits);
    } else {
      arb_zeta(zeta[0].get(), argument[0].get(), bits);
    }
    defects.push_back(negated(zeta[0]));
  }
  for (int point = 1; point < offset; ++point) {
    const Balls values = functions.at(ball(point), bits).values;
    _arb_vec_add(raw(defects), raw(defects), raw(values), functions.count, bits);
  }
  return defects;
}

}  // namespace quadtables::engine
