// What speaks for a column beyond the sum of its evidence, and what against it.
#pragma once

#include "locate/catalog.hpp"
#include "locate/column.hpp"

namespace quadtables::engine {

/// Whether the magnitudes agree to that many digits, or to that many of the number's units.
bool is_within(const Number& number, Approx value, Digits10 digits, int units);

/// Whether most of its entries have that many right digits, or all that they print.
bool is_sharp(const Numbers& numbers, const Candidate& candidate, const Column& column,
              Digits10 digits);

/// Once a map is fitted, the points of a circle are all but the nodes and weights of a rule. So the
/// column must depart from cosines as the rule does, by more than its digits blur.
bool may_be_circle(const Numbers& numbers, const Column& column);

/// One repeated node is a typo. More, in the column or in the rows beside it, are a grid.
bool is_grid(const Numbers& numbers, const Column& nodes);

/// Whether it has a node that is no famous constant, no cosine, and not the one square root of a
/// rare rule.
bool is_telling(const Candidate& candidate, const Column& nodes);

/// Whether it is one list of all the entries and nothing else.
bool is_entire(const Numbers& numbers, const Column& column);

/// For the entries that it lacks, plain ones aside.
Digits10 cost_of_gaps(const Column& column);

/// The evidence that goes into fitting a parameter to a column, unless that is a round number.
Digits10 spent_on(Approx parameter, const Numbers& numbers, const Column& column);

}  // namespace quadtables::engine
