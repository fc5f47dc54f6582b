// How far the digits of moments can be believed. A program that prints a double to 19 digits gives
// no 19 digits of the moment.
#pragma once

#include <string>

#include "reader/moment_value.hpp"

namespace quadtables::engine {

struct HiddenRounding {
  /// For each moment, the least radius that it can have; often 0.
  std::vector<Rational> radii;
  /// What the user is to be told.
  std::string note;
};

/// Nothing unless the digits show that they went through a binary type of less precision.
/// This is a guess, but one that only ever widens.
std::optional<HiddenRounding> hidden_rounding(const std::vector<WrittenMoment>& moments);

/// The radii if one format had rounded every decimal. Formats such as %g leave out zeros at the
/// end, so a short decimal counts with the digits of the longest, and a zero as exact.
std::vector<Rational> radii_if_rounded(const std::vector<WrittenMoment>& moments);

}  // namespace quadtables::engine
