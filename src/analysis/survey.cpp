#include "analysis/survey.hpp"

#include <algorithm>
#include <vector>

namespace quadtables::engine {
namespace {

constexpr double survey_work = 3e6;
constexpr long most_pieces = 300'000;

/// Halves the segment, from the left, until `accepts` takes the value on every piece. Returns the
/// middle of the piece at which it gives up.
std::optional<Rational> cover(const AnalyticFunction& f, const Segment& segment, int most_halvings,
                              const std::function<bool(const ComplexBall&)>& accepts) {
  const long offset = segment.offset_bits();
  const WorkCounter work;
  std::vector<std::pair<Segment, int>> pending = {{segment, 0}};
  for (long tried = 1; !pending.empty(); ++tried) {
    const auto [piece, halvings] = std::move(pending.back());
    pending.pop_back();
    const BallField at{std::max(2L * halvings + 64, 192L) + offset};
    const Rational middle = piece.middle();
    const Ball x = widened(at.from(middle), at.from(piece.half_length()));
    if (accepts(f.at(complex_ball(x), true, at.bits))) continue;
    if (halvings == most_halvings || tried > most_pieces || work.spent() > survey_work)
      return middle;
    pending.push_back({{middle, piece.upper}, halvings + 1});
    pending.push_back({{piece.lower, middle}, halvings + 1});
  }
  return {};
}

}  // namespace

std::optional<Rational> singular_place(const AnalyticFunction& f, const Segment& segment,
                                       int most_halvings) {
  return cover(f, segment, most_halvings, is_bounded);
}

std::variant<Ball, Rational> positive_floor(const AnalyticFunction& f, const Segment& segment) {
  Ball floor;
  const std::optional<Rational> place =
      cover(f, segment, usual_halvings, [&](const ComplexBall& value) {
        Ball least;
        arb_get_lbound_arf(arb_midref(least.get()), acb_realref(value.get()), 64);
        if (!is_bounded(value) || !certainly_positive(least)) return false;
        if (certainly_zero(floor) || certainly_less(least, floor)) floor = least;
        return true;
      });
  if (place) return *place;
  return floor;
}

}  // namespace quadtables::engine
