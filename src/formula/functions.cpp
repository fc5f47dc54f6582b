#include "formula/functions.hpp"

#include <algorithm>
#include <array>

#include QUADTABLES_ARB_HEADER(acb_hypgeom.h)

namespace quadtables::engine::syntax {
namespace {

/// |x| on the real line, continued to either side of the imaginary axis.
void continued_abs(acb_ptr result, acb_srcptr z, slong bits) { acb_real_abs(result, z, 0, bits); }

}  // namespace

std::span<const Function> functions() {
  using enum Parity;
  constexpr Cut no_cut = Cut::none;
  constexpr Cut by_order = Cut::negative_axis_unless_integer;
  static const auto all = std::to_array<Function>({
      {"exp", no_cut, none, acb_exp},
      {"log", Cut::negative_axis, none, acb_log},
      {"sqrt", Cut::negative_axis, none, acb_sqrt},
      {"abs", Cut::imaginary_axis, even, continued_abs},
      {"sin", no_cut, odd, acb_sin},
      {"cos", no_cut, even, acb_cos},
      {"tan", no_cut, odd, acb_tan},
      {"cot", no_cut, odd, acb_cot},
      {"sec", no_cut, even, acb_sec},
      {"csc", no_cut, odd, acb_csc},
      {"sinc", no_cut, even, acb_sinc},
      {"sinh", no_cut, odd, acb_sinh},
      {"cosh", no_cut, even, acb_cosh},
      {"tanh", no_cut, odd, acb_tanh},
      {"coth", no_cut, odd, acb_coth},
      {"sech", no_cut, even, acb_sech},
      {"csch", no_cut, odd, acb_csch},
      {"asin", Cut::outer_real, odd, acb_asin},
      {"acos", Cut::outer_real, none, acb_acos},
      {"atan", Cut::outer_imaginary, odd, acb_atan},
      {"asinh", Cut::outer_imaginary, odd, acb_asinh},
      {"acosh", Cut::below_one, none, acb_acosh},
      {"atanh", Cut::outer_real, odd, acb_atanh},
      {"erf", no_cut, odd, acb_hypgeom_erf, 1},
      {"erfc", no_cut, none, acb_hypgeom_erfc, 1},
      {"gamma", no_cut, none, acb_gamma, 0.3},
      {"besselj", by_order, of_order, nullptr, 4, Bessel::j},
      {"bessely", Cut::negative_axis, none, nullptr, 4, Bessel::y},
      {"besseli", by_order, of_order, nullptr, 4, Bessel::i},
      {"besselk", Cut::negative_axis, none, nullptr, 4, Bessel::k},
  });
  return all;
}

const Function* function_named(std::string_view name) {
  const std::string usual = name == "ln"              ? "log"
                            : name.starts_with("arc") ? 'a' + std::string(name.substr(3))
                                                      : std::string(name);
  const std::span<const Function> all = functions();
  const auto found = std::ranges::find(all, usual, &Function::name);
  return found == all.end() ? nullptr : &*found;
}

bool certainly_avoids(const ComplexBall& z, Cut cut) {
  const Ball x = real_part(z);
  const Ball y = imaginary_part(z);
  const auto is_not_zero = [](const Ball& part) { return arb_is_nonzero(part.get()) != 0; };
  const auto is_inside = [](const Ball& part) {
    return certainly_less(upper_bound(part), ball(1));
  };
  switch (cut) {
    case Cut::none:
      return true;
    case Cut::negative_axis:
    case Cut::negative_axis_unless_integer:
      return is_not_zero(y) || certainly_positive(x);
    case Cut::below_one:
      return is_not_zero(y) || certainly_less(ball(1), x);
    case Cut::outer_real:
      return is_not_zero(y) || is_inside(x);
    case Cut::outer_imaginary:
      return is_not_zero(x) || is_inside(y);
    case Cut::imaginary_axis:
      return is_not_zero(x);
  }
  return false;
}

}  // namespace quadtables::engine::syntax
