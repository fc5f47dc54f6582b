// Estimates of the bits that a weight costs. They choose a route and a first precision, and no
// proof rests on them.
#pragma once

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The bits by which the mean of t is close to an end. Where the mass crowds there, the nodes are
/// small and close together.
long crowding_bits(const ChebyshevView& view);

/// What the matrix certificate loses to this weight, for n nodes. 0 for a weight with no
/// ChebyshevView.
long grading_bits(const Measure& measure, int n);

/// What the Chebyshev algorithm in balls loses for n coefficients, from the moments of the powers
/// and from those of a ChebyshevView.
long power_loss_bits(const Measure& measure, int n);
long chebyshev_loss_bits(const Measure& measure, int n);

}  // namespace quadtables::engine
