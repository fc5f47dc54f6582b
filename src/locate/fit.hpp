// Fits an interval, or a common factor of the weights, to a table.
#pragma once

#include "judge/truth.hpp"
#include "locate/table.hpp"

namespace quadtables::engine {

/// Sets and names the maps of the reading that the table leaves open. They are simple fractions if
/// these fit as well as any; else those with the least greatest error, typos aside.
void fit_maps(Reading& reading, const Table& table, EnclosedRule& rule);

}  // namespace quadtables::engine
