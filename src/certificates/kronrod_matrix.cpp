#include "certificates/kronrod_matrix.hpp"

#include "arith/parallel.hpp"

namespace quadtables::engine {

Recurrence<Ball> kronrod_matrix(Recurrence<Ball> recurrence, int n, bool symmetric, long bits,
                                const Execution& execution) {
  const BallField at{bits};
  Balls& a = recurrence.a;
  Balls& b = recurrence.b;
  a.resize((3 * n + 2) / 2);
  b.resize((3 * n + 3) / 2);
  // Entry k of antidiagonal d is s(k, d - k), which is 0 for 2k > d. Symmetry makes every odd one
  // 0.
  Balls older(n + 1);
  Balls old(n + 1);
  old[0] = ball(1);
  for (int d = 1; d < 2 * n; ++d) {
    // s(k + 1, l) - s(k, l + 1) for l = d - 1 - k. The term of alpha_k is zero until that is known.
    const auto difference = [&](int k) {
      const int l = d - 1 - k;
      Ball sum = at.mul(b[l], older[k]);
      if (k > 0) at.submul(sum, b[n + 1 + k], older[k - 1]);
      if (!symmetric && k <= l) at.addmul(sum, at.sub(a[l], a[n + 1 + k]), old[k]);
      return sum;
    };
    Balls next(n + 1);
    const int last = d / 2;
    if (symmetric && d % 2 == 1) {
      if (d >= n) a.push_back(a[0]);
    } else if (d < n) {
      for (int k = last; k >= 0; --k) next[k] = at.sub(next[k + 1], difference(k));
    } else {
      for (int k = d - n; k < last; ++k) next[k + 1] = at.add(next[k], difference(k));
      // The entry after the last must vanish, which gives one coefficient.
      if (d % 2 == 0) {
        b.push_back(at.div(next[last], older[last - 1]));
        if (!certainly_positive(b.back())) break;
      } else {
        Ball rest = next[last];
        if (last > 0) at.submul(rest, b[n + 1 + last], older[last - 1]);
        a.push_back(at.add(a[last], at.div(rest, old[last])));
      }
    }
    older = std::exchange(old, std::move(next));
    report_progress(execution, "Kronrod matrix", d / (2.0 * n));
  }
  return recurrence;
}

}  // namespace quadtables::engine
