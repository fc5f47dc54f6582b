// Decides what stands in the slots that no number matches: a wrong entry, an integer, or nothing.
#pragma once

#include "locate/table.hpp"

namespace quadtables::engine {

/// Looks nearby for the nodes that are not where the order has them, fills the holes whose place is
/// certain, and then puts the slots in the order of the file. The weights must follow that order.
void settle_order(Stream& stream, TableColumn& nodes);

/// Fills the remaining holes, once every table has taken the numbers that match.
void fill_holes(Stream& stream, Table& table);

/// Notes the numbers that stand in a column like entries, and are none.
void find_surplus(Stream& stream, TableColumn& column);

/// Whether the digits are those of the value but for a slip or two, whatever the exponent.
bool resembles(const Literal& literal, Approx value);

}  // namespace quadtables::engine
