#include "judge/status.hpp"

#include <algorithm>
#include <cmath>

#include "reader/document.hpp"

namespace quadtables::engine {
namespace {

bool names(const std::string& text, std::initializer_list<std::string_view> words) {
  for (const std::string_view word : words) {
    for (std::size_t at = text.find(word); at != text.npos; at = text.find(word, at + 1)) {
      const char after = text[at + word.size()];
      // Python's float(...) makes a double.
      if ((at == 0 || !is_letter(text[at - 1])) && !is_letter(after) && !is_digit(after) &&
          !(word == "float" && after == '(')) {
        return true;
      }
    }
  }
  return false;
}

/// The headerless formats of `rule` name their type by their form: bare rows in which every number
/// has an exponent, and just the digits that read back to that type.
bool is_bare_export(std::string_view text, const std::vector<Literal>& literals, Type type) {
  if (text.starts_with("x,w")) text.remove_prefix(std::min(text.find('\n'), text.size()));
  const long digits = grid_of(type).printed_digits;
  return text.find_first_not_of("0123456789.e+-, \r\n") == text.npos &&
         std::all_of(literals.begin(), literals.end(), [&](const Literal& literal) {
           return literal.exponent.size() > 0 && literal.mantissa.size() == digits + 1;
         });
}

/// The spacing of the grid from a number of it away from zero.
Rational spacing_above(const Rational& x, const Grid& grid) {
  return power(rational(2),
               sign(x) == 0 ? grid.least_exponent.value_or(0) : nearest(x, grid).exponent);
}

/// The same towards zero, which is half as wide at a power of two.
Rational spacing_below(const Rational& x, const Grid& grid) {
  return spacing_above(abs(x) - spacing_above(x, grid) * rational(3, 4), grid);
}

Rational ulp_at(const Truth& truth, const Grid& grid) {
  return spacing_above(ends(truth.ball()).first, grid);
}

/// Whether no number of the type lies strictly between this one and the truth.
bool is_next_to_truth(const Rational& binary, const Grid& grid, Truth& truth) {
  const Rational outward = spacing_above(binary, grid);
  const Rational inward = spacing_below(binary, grid);
  const Rational shift = (outward - inward) * rational(sign(binary), 2);
  return truth.certainly_within(binary + shift, (outward + inward) / rational(2), true);
}

/// Whether the literal prints a number of this type that is within one ulp of the truth.
bool is_printed_binary(const Literal& literal, const Rational& value, Type type, Truth& truth) {
  const Grid grid = grid_of(type);
  const int digits = significant_digits(literal);
  if (digits < grid.printed_digits - 1) return false;
  const Rational binary = in_type(value, type);
  const bool any_digits_do = type == Type::float64 && digits <= grid.printed_digits;
  if (!any_digits_do && abs(binary - value) * rational(2) > power_of_ten(literal.place))
    return false;
  return truth.certainly_within(binary, ulp_at(truth, grid), true);
}

template <class Value>
Value median(std::vector<Value> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace

std::vector<Type> named_types(std::u32string_view text, const std::vector<Literal>& literals) {
  std::string lower(text.size(), ' ');
  std::transform(text.begin(), text.end(), lower.begin(), [](char32_t c) {
    return c >= 0x80 ? ' ' : static_cast<char>(is_letter(c) ? c | 0x20 : c);
  });
  std::string marks;
  for (const Literal& literal : literals) {
    if (literal.form == Literal::Form::integer) continue;
    const char letter = literal.exponent.begin > 0 ? lower[literal.exponent.begin - 1] : ' ';
    for (const char mark : {lower[literal.whole.end - 1], letter}) {
      if (marks.find(mark) == marks.npos) marks += mark;
    }
  }
  std::vector<Type> types = {Type::float64};
  const auto consider = [&](Type type, char mark, std::initializer_list<std::string_view> words) {
    if (marks.find(mark) != marks.npos || is_bare_export(lower, literals, type) ||
        names(lower, words))
      types.push_back(type);
  };
  consider(Type::float32, 'f',
           {"float", "float32", "f32", "single precision", "single([", "real32", "real*4",
            "real(4)", "real(kind=4)", "real_kind(6)"});
  consider(Type::long_double, 'l',
           {"long double", "long-double", "long_double", "longdouble", "real*10", "real(10)",
            "real(kind=10)", "real_kind(18)"});
  consider(Type::float128, 'q',
           {"float128", "f128", "binary128", "real128", "real*16", "real(16)", "real(kind=16)",
            "real_kind(33)"});
  return types;
}

TableStyle style_of(const std::vector<const Literal*>& entries) {
  std::vector<int> digits;
  std::vector<long> places;
  for (const Literal* entry : entries) {
    // A zero has no significant digit, and a fraction has all.
    if (entry->digits.empty() || entry->form == Literal::Form::fraction) continue;
    digits.push_back(significant_digits(*entry));
    places.push_back(entry->place);
  }
  return digits.empty() ? TableStyle{17, -17} : TableStyle{median(digits), median(places)};
}

long unit_place(const Literal& literal, const TableStyle& style) {
  if (literal.form == Literal::Form::fraction) {
    const long decade = literal.size > 0 ? std::lround(std::floor(std::log10(literal.size))) : 0;
    return decade + 1 - std::max(style.digits, 16);
  }
  const int digits = significant_digits(literal);
  // Where all entries have the same decimals, a tiny one is short because it is tiny.
  const bool is_written_out =
      literal.exponent.size() == 0 || literal.mantissa.size() > -literal.place;
  const bool fixed_decimals = is_written_out && literal.place <= style.place;
  if (style.digits < 6 || digits > 2 || fixed_decimals) return literal.place;
  return digits == 0 ? std::min<long>(literal.place, 1 - style.digits)
                     : literal.place - (style.digits - digits);
}

Type type_of_hexadecimal(const Literal& literal, const TableStyle& style,
                         const std::vector<Type>& types) {
  const Rational value = exact_value(literal);
  const auto holds = [&](Type type) { return in_type(value, type) == value; };
  const bool names_float = std::find(types.begin(), types.end(), Type::float32) != types.end();
  if (style.digits <= 9 && holds(Type::float32) && (names_float || literal.digits.size() >= 5)) {
    return Type::float32;
  }
  return holds(Type::float64)       ? Type::float64
         : holds(Type::long_double) ? Type::long_double
                                    : Type::float128;
}

Rational in_type(const Rational& value, Type type) {
  const Grid grid = grid_of(type);
  return value_of(nearest(value, grid), grid);
}

bool is_nearest(const Rational& value, Type type, Truth& truth) {
  const Grid grid = grid_of(type);
  const std::optional<Rounded> best = truth.rounded(grid);
  return best && value_of(*best, grid) == in_type(value, type);
}

Status status_in_type(const Rational& value, Type type, Truth& truth) {
  if (is_nearest(value, type, truth)) return Status::rounded;
  return is_next_to_truth(in_type(value, type), grid_of(type), truth) ? Status::binary
                                                                      : Status::wrong;
}

Status status_of(const Literal& literal, const TableStyle& style, const std::vector<Type>& types,
                 Truth& truth) {
  const Rational value = exact_value(literal);
  if (literal.form == Literal::Form::hexadecimal)
    return status_in_type(value, type_of_hexadecimal(literal, style, types), truth);
  const Rational unit = power_of_ten(unit_place(literal, style));
  if (truth.certainly_within(value, unit / rational(2), true)) return Status::rounded;
  if (truth.certainly_within(value, unit, false)) return Status::last_digit;
  for (const Type type : types) {
    if (literal.form == Literal::Form::decimal && is_printed_binary(literal, value, type, truth))
      return Status::binary;
  }
  return Status::wrong;
}

// A relative error of at most e puts the truth between value / (1 + e) and value / (1 - e).
bool is_tolerated(const Rational& value, int digits, Truth& truth) {
  const Rational error = power_of_ten(-digits);
  if (certainly_zero(truth.ball())) return abs(value) <= error;
  const Rational centre = value / (rational(1) - error * error);
  return truth.certainly_within(centre, abs(centre) * error, true);
}

Severity severity_of(const Literal& literal, const TableStyle& style,
                     const std::vector<Type>& types, Truth& truth) {
  const Rational value = exact_value(literal);
  const Rational unit = literal.form == Literal::Form::hexadecimal
                            ? ulp_at(truth, grid_of(type_of_hexadecimal(literal, style, types)))
                            : power_of_ten(unit_place(literal, style));
  const bool is_slight = truth.certainly_within(value, unit * rational(warning_units), true) ||
                         is_tolerated(value, warning_digits, truth);
  return is_slight ? Severity::warning : Severity::error;
}

std::optional<int> digits_right(const Literal& literal, const Truth& truth) {
  const BallField at{truth.bits() + 40};
  const BallField roughly{53};
  Ball error = at.sub(truth.ball(), at.from(exact_value(literal)));
  if (contains(error, Rational())) return {};
  if (!certainly_zero(truth.ball())) error = roughly.div(error, truth.ball());
  // Rounded to one digit, the bound is within a factor of ten of 10^decade; one comparison decides.
  const Rational bound = ends(upper_bound(error)).second;
  const long decade = nearest(bound, decimal_grid(1)).exponent;
  return static_cast<int>(bound <= power_of_ten(decade) ? -decade : -decade - 1);
}

}  // namespace quadtables::engine
