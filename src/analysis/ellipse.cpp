#include "analysis/ellipse.hpp"

#include <algorithm>
#include <queue>

namespace quadtables::engine {
namespace {

constexpr double ellipse_work = 1e6;
/// A box that is this much smaller than the width, and still unbounded, is taken for a singularity.
constexpr double finest_fraction = 1.0 / 1024;
/// Splits of the largest box once all are bounded. They only sharpen the bound.
constexpr int refinements = 24;

/// A rectangle of z. Its numbers have so few bits that the arithmetic on them is exact.
struct Box {
  double real;
  double imaginary;
  double real_radius;
  double imaginary_radius;
  Ball bound = {};

  double size() const { return std::max(real_radius, imaginary_radius); }
};

/// The unbounded boxes come first, and the smallest of them, so that a singularity is met soon.
struct IsLessUrgent {
  bool operator()(const Box& a, const Box& b) const {
    if (is_finite(b.bound)) return is_finite(a.bound) && certainly_less(a.bound, b.bound);
    return is_finite(a.bound) || a.size() > b.size();
  }
};

Ball span(double middle, double radius) {
  return widened(ball_from_double(middle), ball_from_double(radius));
}

}  // namespace

std::optional<Ellipse> bound_on_ellipse(const AnalyticFunction& f, const Segment& segment,
                                        double width, double most_boxes) {
  const WorkCounter work;
  const BallField at{128 + segment.offset_bits()};
  const Ball middle = at.from(segment.middle());
  const Ball half = at.from(segment.half_length());
  std::priority_queue<Box, std::vector<Box>, IsLessUrgent> boxes;
  const auto add = [&](Box box) {
    ComplexBall x =
        complex_ball(span(box.real, box.real_radius), span(box.imaginary, box.imaginary_radius));
    acb_cos(x.get(), x.get(), at.bits);
    acb_mul_arb(x.get(), x.get(), half.get(), at.bits);
    acb_add_arb(x.get(), x.get(), middle.get(), at.bits);
    box.bound = magnitude_bound(f.at(x, true, at.bits));
    boxes.push(std::move(box));
  };

  // The real parts from 0 to pi give every point of the filled ellipse.
  constexpr double above_half_pi = 1.578125;
  add({above_half_pi, 0, above_half_pi, width});
  for (int refined = 0; refined < refinements || !is_finite(boxes.top().bound);) {
    const Box box = boxes.top();
    if (is_finite(box.bound)) {
      ++refined;
    } else if (box.size() < width * finest_fraction ||
               static_cast<double>(boxes.size()) > most_boxes || work.spent() > ellipse_work) {
      return {};
    }
    boxes.pop();
    const double across = box.real_radius >= box.imaginary_radius ? box.real_radius / 2 : 0;
    const double up = across == 0 ? box.imaginary_radius / 2 : 0;
    for (const double side : {-1, 1}) {
      add({box.real + side * across, box.imaginary + side * up, box.real_radius - across,
           box.imaginary_radius - up});
    }
  }
  return Ellipse{width, boxes.top().bound};
}

Ball interpolation_error(const Ellipse& ellipse, long degree) {
  // 4 M rho^-degree / (rho - 1)
  const BallField at{64};
  const Ball width = ball_from_double(ellipse.width);
  const Ball decay = at.exp(at.mul(width, ball(-degree)));
  return upper_bound(
      at.div(at.mul(scaled(ellipse.bound, 2), decay), at.sub(at.exp(width), ball(1))));
}

}  // namespace quadtables::engine
