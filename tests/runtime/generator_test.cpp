// The generator's check that a stored number gives its true value in binary128.
#include <gtest/gtest.h>

#include "arith/ball.hpp"
#include "generator/table_source.hpp"

namespace quadtables::engine {
namespace {

using generator::binary128_correction;

const BallField at = {300};

/// start + units 2^-112, in the spacing of binary128 between 1 and 2.
Ball past(double start, double units) {
  return at.add(ball_from_double(start), scaled(ball_from_double(units), -112));
}

TEST(Binary128, TheCorrectionCountsUnitsOfTheMagnitude) {
  EXPECT_EQ(binary128_correction("1.50000000000000000000000000000e+00", past(1.5, 2000.4)), 2000);
  EXPECT_EQ(binary128_correction("1.50000000000000000000000000000e+00", past(1.5, -7.6)), -8);
  EXPECT_EQ(binary128_correction("-1.50000000000000000000000000000e+00", past(-1.5, 3)), -3);
  EXPECT_EQ(binary128_correction("0.00000000000000000000000000000e+00", ball(0)), 0);
}

TEST(Binary128, WhatNoCorrectionSettlesIsRefused) {
  const std::string text = "1.50000000000000000000000000000e+00";
  EXPECT_FALSE(binary128_correction(text, widened(past(1.5, 4.5), scaled(ball(1), -200))));
  EXPECT_FALSE(binary128_correction(text, past(1.5, 100000)));
  EXPECT_FALSE(binary128_correction(text, ball(3)));
  EXPECT_FALSE(binary128_correction(text, ball_from_double(-1.5)));
}

}  // namespace
}  // namespace quadtables::engine
