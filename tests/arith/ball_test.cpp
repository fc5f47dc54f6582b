#include "arith/ball.hpp"

#include <gtest/gtest.h>

namespace quadtables::engine {
namespace {

TEST(Balls, AscendIfAndOnlyIfTheyDoNotTouch) {
  // A rough difference settles the wide gap, and cannot tell the narrow one from none.
  for (const long gap : {0, -200}) {
    for (const long side : {-1, 0, 1}) {
      Balls pair = {Ball(), exactly.add(ball(2), scaled(ball(side), gap))};
      for (Ball& x : pair) mag_one(arb_radref(x.get()));
      EXPECT_EQ(certainly_ascending(pair), side > 0) << gap << ' ' << side;
      EXPECT_FALSE(certainly_ascending({pair[1], pair[0]}));
    }
  }
}

}  // namespace
}  // namespace quadtables::engine
