// What the engine's tests share.
#pragma once

#include <string>
#include <string_view>

#include <gtest/gtest.h>

#include <quadtables/engine.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

/// The kinds that `verify` finds unaided, and that take any n.
inline constexpr std::array any_size_kinds = {Kind::gauss, Kind::radau_left, Kind::radau_right,
                                              Kind::lobatto, Kind::kronrod};

inline Rational fraction(std::string_view text) { return parse_rational(text).value(); }

inline Weight log_weight(int m, const std::string& alpha = "0") {
  return Weight::named("log", {{"m", std::to_string(m)}, {"alpha", alpha}});
}

inline Weight jacobi_weight(const std::string& alpha, const std::string& beta) {
  return Weight::named("jacobi", {{"alpha", alpha}, {"beta", beta}});
}

inline bool overlap(const Ball& x, const Ball& y) { return arb_overlaps(x.get(), y.get()) != 0; }

/// The sum of weight times node^k.
inline Ball power_sum(const Balls& nodes, const Balls& weights, int k, long bits) {
  const BallField at{bits};
  Ball sum;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    at.addmul(sum, weights[i], at.pow(nodes[i], rational(k)));
  return sum;
}

/// Whether `work` throws that Error, with `part` in its message.
template <class Expected, class Work>
testing::AssertionResult refuses(Work work, std::string_view part) {
  try {
    work();
  } catch (const Expected& error) {
    if (std::string_view(error.what()).find(part) != std::string_view::npos)
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace quadtables::engine
