// The recurrence of any weight, in balls.
#pragma once

#include <optional>

#include "recurrence/chebyshev.hpp"
#include "weights/measure.hpp"

namespace quadtables::engine {

/// The moments for a recurrence in y = 2t, as the Chebyshev algorithm takes them: divided by the
/// mass, and the first one halved.
Balls normalised_chebyshev_moments(const Balls& moments, long bits);

/// Turns a recurrence in y = 2t into that in x, and gives it the weight's mass.
void map_to_interval(Recurrence<Ball>& recurrence, const Measure& measure, long bits);

/// Drops the bits that only served to compute the coefficients.
void round_coefficients(Recurrence<Ball>& recurrence, long bits);

/// The bits by which the weight's smallness near the ends hurts an n-point rule: log2 of the mass
/// times the bound K of docs/method.md. 0 for a weight with no ChebyshevView.
long conditioning_bits(const Measure& measure, int n);

/// That bound: max p^2 <= K <p, p> for every p of degree below n.
Ball kernel_bound(const Measure& measure, int n);

/// The precision at which enclose_recurrence works for `bits` bits, and the largest n that it
/// takes.
long recurrence_working_bits(const Measure& measure, int n, long bits, Basis basis);
int max_recurrence_nodes(const Measure& measure);

/// The coefficients b_0, a_0, b_1, ... that the first `needed` moments determine, with every b
/// certainly positive; and the next one too, if the data prove it. Basis::chebyshev allows those
/// moments, where the weight offers them and they lose less. It aims at `bits` bits, and returns
/// nothing if that precision falls short. Throws NoSuchRule if the moments belong to no positive
/// measure, and CoarseMoments if they cannot tell.
std::optional<Recurrence<Ball>> enclose_recurrence(const Measure& measure, int needed, long bits,
                                                   Basis basis, const Execution& execution);

}  // namespace quadtables::engine
