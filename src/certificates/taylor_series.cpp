#include "certificates/taylor_series.hpp"

#include <algorithm>

namespace quadtables::engine {
namespace {

using fixed::Limb;
using fixed::one;
using fixed::Wide;

/// The numbers of a recurrence, and its two coefficients for the current k.
enum Slot : int { q_slot, p_slot, r_slot, a_slot, b_slot, slots };

/// True if |x| <= units, in units of the last limb; units < 2^58.
template <class Width>
bool is_within(const Limb* x, Width width, Limb units) {
  Wide head = x[0];
  for (int i = 1; i < width; ++i) {
    if (head != 0 && head != -1) return false;
    head = head * one + x[i];
  }
  return -units <= head && head <= units;
}

/// Adds terms until two in a row are within `small` units in both series, and returns the index of
/// the last.
template <class Width>
std::optional<int> recur(Limb* terms, Width width, Limb* numbers, const SeriesTables& tables,
                         Limb small) {
  const auto at = [&](Slot slot) { return numbers + slot * width; };
  const auto nothing = [](int) { return Limb{0}; };
  bool was_small = false;
  for (int k = 0; k < tables.count; ++k) {
    fixed::collect(
        at(a_slot), width, [&](int c) { return fixed::column(at(p_slot), tables.i[k], c); },
        [&](int i) { return at(q_slot)[i]; });
    fixed::collect(
        at(b_slot), width, [&](int c) { return fixed::column(at(r_slot), tables.f[k], c); },
        nothing);
    bool is_small = true;
    for (int j = 0; j < 2; ++j, terms += width) {
      Limb* const next = terms + 4 * width;
      const auto columns = [&](int c) {
        return fixed::column(at(a_slot), terms + 2 * width, c) +
               fixed::column(at(b_slot), terms, c);
      };
      fixed::collect(next, width, columns, nothing);
      if (next[0] < -one || next[0] >= one) return {};
      is_small = is_small && is_within(next, width, small);
    }
    if (is_small && was_small) return k + 2;
    was_small = is_small;
  }
  return {};
}

}  // namespace

std::pair<Ball, Ball> SeriesPair::sums(int j) const {
  const int width = terms.width();
  std::vector<Wide> limbs(2L * width);
  for (int i = 0; i < width; ++i) {
    // The tails of the sum, from each k >= 1 on, add up to the sum of k u_k.
    Wide tail = 0;
    Wide tails = 0;
    for (long k = degree; k > 0; --k) tails += tail += terms[2 * k + j][i];
    limbs[i] = tail + terms[j][i];
    limbs[width + i] = tails;
  }
  return {fixed::load(limbs.data(), width), fixed::load(&limbs[width], width)};
}

std::optional<SeriesPair> taylor_series(const Ball& q, const Ball& p, const Ball& r,
                                        const SeriesTables& tables, long bits) {
  const int width = fixed::width_for(bits);
  fixed::Array numbers(slots, width);
  if (exponent_of(q) > 0 || !fixed::store(numbers[r_slot], width, r) ||
      !fixed::store(numbers[p_slot], width, p) || !fixed::store(numbers[q_slot], width, q)) {
    return {};
  }
  SeriesPair series = {fixed::Array(2L * tables.count + 4, width)};
  series.terms[0][0] = series.terms[3][0] = one >> SeriesPair::headroom;

  // Rounding keeps a term some units from zero, and the bits that were not asked for do not matter.
  const long unit = -fixed::bits_of(width);
  const Limb small = Limb{8} * width + (Limb{1} << std::min(-unit - bits, 56L));
  std::optional<int> degree;
  fixed::with_width(width, [&](auto known_width) {
    degree = recur(series.terms[0], known_width, numbers[0], tables, small);
  });
  if (!degree) return {};

  const long last = series.degree = *degree;
  const Bound radii = Bound::radius_of(q) + Bound::radius_of(p) + Bound::radius_of(r);
  const Bound rounding = radii + Bound(4L * width + 38, unit);
  const Bound cut = Bound(small, unit) * (radii + Bound(17));
  series.defect = rounding * Bound(last * (last + 1) / 2) + cut * Bound(2 * last + 3);
  return series;
}

}  // namespace quadtables::engine
