// The one measure of the search, and every threshold on it. docs/search.md explains them.
#pragma once

#include <optional>
#include <string>

#include "reader/literal.hpp"

namespace quadtables::engine {

/// Its range, where it exceeds that of double, holds the tiny weights of long rules.
using Approx = long double;

/// Decimal digits of agreement beyond what chance gives: e digits come once in 10^e tries.
using Digits10 = double;

namespace threshold {

/// The most that one number counts, so that a longer copy does not outbid a better placed one.
constexpr Digits10 full = 8;
/// A value that is worth less, such as 0, 1/2 or 5/9, is plain: it is looked for only beside
/// others.
constexpr Digits10 plain = 3;
/// What such as pi/2 and sqrt(2) are worth: they may be entries, but are far more often not.
constexpr Digits10 famous = 3.5;
/// A number agrees with an entry from here on, within 3% of the way to the next entry.
constexpr Digits10 near = 1.5;
/// Too close for a neighbour that belongs to something else.
constexpr Digits10 close = 3;
/// The same value, beyond doubt.
constexpr Digits10 same = 5;
/// Smooth sequences are all near each other, so most nodes of a table must have this many right
/// digits, or as many as they print.
constexpr Digits10 sharp = 5;
constexpr Digits10 sharp_if_fitted = 7;
/// What the mirror image of an entry adds; any further repetition adds nothing.
constexpr Digits10 mirror = 2;
/// What a number costs that interrupts a column, and an entry that a table lacks.
constexpr Digits10 hole = 1.5;
/// What it adds if the columns are whole lists, with no other number in them.
constexpr Digits10 shape = 3;
/// Beyond all tries: to have a rule read at a place, and to report it.
constexpr Digits10 seed = 2.5;
constexpr Digits10 proof = 5;

/// What a rule costs beyond Legendre's, by how seldom codes hold it.
constexpr Digits10 other_weight = 1.5;
constexpr Digits10 rare_weight = 3;
constexpr Digits10 other_convention = 0.5;

/// Columns of one list; holes in a row that a column survives.
constexpr int most_stride = 8;
constexpr int most_holes = 4;
/// The places at which one value may fail to lead to one rule.
constexpr int most_failures = 8;
/// The numbers that may stand between parts of a table that prove nothing by their values.
constexpr int reach = 6;
/// At most one entry in so many, or else one, may be accused by its place alone.
constexpr int entries_per_stranger = 8;
/// A table with less than this share of its entries may be an excerpt.
constexpr double least_share = 0.75;

/// Right digits before a slip in a lone constant: 0.2886 is 0.7886 less a half, and no typo.
constexpr int slip_head = 2;
/// Right digits after it, which tell it from noise. Data have more noisy copies than source code.
constexpr int slip_tail = 2;
constexpr int slip_tail_in_data = 4;
/// The ways to make one slip in a long number.
constexpr Digits10 slips = 2.3;

/// Rules of up to so many nodes are indexed: Legendre's, the other common ones, the rare ones, and
/// those that cost a proof to sketch. Longer ones are found from a run of their nodes.
constexpr int indexed_legendre = 64;
constexpr int indexed_common = 24;
constexpr int indexed_rare = 12;
constexpr int indexed_costly = 7;
constexpr int shortest_run = 6;
constexpr int longest_rule = 4096;
constexpr int longest_rare_rule = 128;
/// The Legendre rules whose entries are checked as lone constants.
constexpr int spelled_nodes = 10;

}  // namespace threshold

/// The most that finding this value can say: nothing for 0.25, 2/3 or 1e-7, little for 5/9, and
/// `full` for what is no short fraction within `error`.
Digits10 worth_of(Approx value, Approx error);

/// Decimal digits, the first of which is not 0 and counts 10^decade.
struct Spelling {
  std::string digits;
  long decade = 0;
};

/// As many digits as a sketch has right.
Spelling spelling_of(Approx value);

/// The right digits before and after one that is changed, swapped, dropped or added.
struct Slip {
  int head;
  int tail;
};

/// Nothing if the literal is right, or more than one slip away.
std::optional<Slip> slip_between(const Literal& literal, const Spelling& truth);

}  // namespace quadtables::engine
