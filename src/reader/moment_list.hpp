// Moments that stand in one list, as Python, MATLAB, Julia, R or a spreadsheet's row has them.
#pragma once

#include "reader/moment_value.hpp"

namespace quadtables::engine {

/// The moments, if all of `text` is a list in brackets or one line of several values, after an
/// optional "name =". Throws InvalidInput if it is such a list, but an element is no moment, or
/// the list can be split in two ways.
std::optional<std::vector<WrittenMoment>> listed_moments(std::u32string_view text,
                                                         const Habits& habits);

}  // namespace quadtables::engine
