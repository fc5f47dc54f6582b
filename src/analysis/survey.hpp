// What holds on all of a segment, proved by covering it with balls.
#pragma once

#include <optional>
#include <variant>

#include "analysis/function.hpp"

namespace quadtables::engine {

constexpr int usual_halvings = 64;

/// Nothing if f is proved to be analytic at every point of the segment. Else a point near which
/// the proof fails, on a piece that has been halved at most that often.
std::optional<Rational> singular_place(const AnalyticFunction& f, const Segment& segment,
                                       int most_halvings = usual_halvings);

/// An exact positive number that the real part of f is nowhere below on the segment, or a point
/// near which it is not proved positive.
std::variant<Ball, Rational> positive_floor(const AnalyticFunction& f, const Segment& segment);

}  // namespace quadtables::engine
