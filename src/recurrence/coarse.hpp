// Telling a user that the moments are too coarse, and how many digits they would need.
#pragma once

#include <optional>
#include <string>

#include <quadtables/engine/error.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The relative accuracy of moments that were asked for at `bits` bits, if it is the data and not
/// that precision which limits it.
std::optional<long> data_bits(const Balls& moments, long bits);

/// Moments of `given_bits` bits prove nothing, because about `lost_bits` of them are lost.
/// That is negative where no number of digits would help.
class CoarseMoments : public NotProved {
 public:
  CoarseMoments(long given_bits, long lost_bits, const std::string& cause)
      : NotProved(cause), given_bits_(given_bits), lost_bits_(lost_bits) {}

  long given_bits() const { return given_bits_; }

  /// Throws NotProved, with the digits that the moments prove and those that they would need.
  [[noreturn]] void refuse(long proved_digits, long wanted_bits) const;

 private:
  long given_bits_;
  long lost_bits_;
};

/// The account of a result that the first `count` moments prove to `accuracy` bits only.
CoarseMoments shortfall_of(const Measure& measure, int count, long accuracy,
                           const std::string& cause = {});

}  // namespace quadtables::engine
