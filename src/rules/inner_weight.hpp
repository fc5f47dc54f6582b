// A weight with a ChebyshevView, times the distances from the fixed ends of a rule, and the
// weights at those ends. See "Radau and Lobatto rules" in docs/method.md.
#pragma once

#include "rules/plan.hpp"

namespace quadtables::engine {

/// It has a mass and a ChebyshevView, and no other moments. The base must outlive it.
class InnerWeight final : public Measure, public ChebyshevView {
 public:
  InnerWeight(const Measure& base, std::vector<End> ends);

  Ball mass(long bits) const override { return chebyshev_moments(1, bits)[0]; }
  const ChebyshevView* chebyshev_view() const override { return this; }
  Balls chebyshev_moments(int count, long bits) const override;
  Ball density_floor(const Rational& margin) const override;

 private:
  const ChebyshevView& base_;
  std::vector<End> ends_;
  Rational length_;
  /// What cancels where the mass crowds at a fixed end.
  long lost_bits_;
};

/// The weight at a fixed end, from the inner nodes and weights of the requested rule.
Ball end_weight(const Plan& plan, const End& end, const Rule<Ball>& inner, const BallField& at);

}  // namespace quadtables::engine
