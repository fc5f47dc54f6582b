// The product of two functions on complex balls.
#pragma once

#include "analysis/function.hpp"

namespace quadtables::engine {

inline AnalyticFunction product(const AnalyticFunction& f, const AnalyticFunction& g) {
  return {[f, g](const ComplexBall& x, bool analytic, long bits) {
    ComplexBall value = f.at(x, analytic, bits);
    if (is_bounded(value)) {
      acb_mul(value.get(), value.get(), g.at(x, analytic, bits).get(), bits);
    }
    return value;
  }};
}

}  // namespace quadtables::engine
