#include "integral/integrand.hpp"

#include <cmath>

#include <quadtables/engine/error.hpp>

#include "analysis/survey.hpp"
#include "arith/concat.hpp"
#include "formula/evaluate.hpp"
#include "integral/subdivision.hpp"

namespace quadtables::engine {

Integrand Integrand::from_formula(std::string_view formula) {
  const Formula parsed(formula, 'x');
  return Integrand(std::make_shared<IntegrandSource>(IntegrandSource{parsed.function(), parsed}));
}

Integrand Integrand::from_callback(Callback callback, Part part) {
  if (!callback) throw InvalidInput("the callback of the integrand is empty");
  const auto at = [callback = std::move(callback), part](const ComplexBall& z, bool analytic,
                                                         long bits) {
    // As for a formula with two elementary functions.
    const long used = used_bits(z, bits);
    spend(2 * (30 + std::sqrt(static_cast<double>(used))), used);
    ComplexBall value = callback(z, analytic, bits);
    if (part == Part::imaginary) acb_div_onei(value.get(), value.get());
    // The real balls on which f is called all meet the interval.
    if (part == Part::whole && acb_is_real(z.get()) != 0 && is_bounded(value) &&
        arb_is_nonzero(acb_imagref(value.get())) != 0) {
      throw InvalidInput(
          "the callback is not real on the interval; integrate its Part::real and its "
          "Part::imaginary, one after the other");
    }
    return value;
  };
  return Integrand(std::make_shared<IntegrandSource>(IntegrandSource{{at}}));
}

void require_analytic(const AnalyticFunction& f, const std::optional<Formula>& formula,
                      const Segment& segment) {
  const std::optional<Rational> place = singular_place(f, segment, most_integral_depth);
  if (!place) return;
  if (formula) formula->require_defined_constants();
  const std::string where = place_text(*place, segment);
  // The survey stops where the trouble begins, so the cause shows a little further on.
  const Rational beyond =
      std::min(*place + segment.half_length() * power_of_ten(-9), segment.upper);
  if (formula && formula->overflows_at(beyond)) {
    throw NotProved(concat("f, or a part of it, overflows near x = ", where, ": the limit is 2^",
                           syntax::most_exponent));
  }
  const bool at_an_end = reads_as_an_end(*place, segment);
  // If f has a bound on so short a piece, the survey has stopped for want of work.
  const BallField at{256 + segment.offset_bits()};
  const Ball reach = scaled(at.from(segment.half_length()), -48);
  if (!at_an_end &&
      is_bounded(f.at(complex_ball(widened(at.from(*place), reach)), true, at.bits))) {
    throw NotProved(concat(
        "f is not proved real and analytic near x = ", where,
        "; it varies too fast there, or its terms cancel, as they may beside a singularity"));
  }
  throw NotProved(concat(
      "f is not proved real and analytic near x = ", where, "; ",
      at_an_end ? "leave a power or logarithm at an end to the weight (log --alpha A -m M, or "
                  "jacobi --alpha A --beta B)"
                : "if the integral exists, take an --interval on each side of that place, with "
                  "the singularity in the weight",
      ", and write sin(x)/x as sinc(x)"));
}

}  // namespace quadtables::engine
