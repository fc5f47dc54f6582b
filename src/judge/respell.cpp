#include "judge/respell.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "arith/limits.hpp"
#include "reader/document.hpp"
#include "reader/notation.hpp"

namespace quadtables::engine {
namespace {

struct Edit {
  Span where;
  std::u32string text;
};

std::u32string widen(std::string_view ascii) { return {ascii.begin(), ascii.end()}; }

/// A decimal as it is to be written: its value is integer.decimals times 10^exponent.
struct Decimal {
  bool negative = false;
  std::string integer;
  std::string decimals;
  long exponent = 0;
};

/// The true value in units of 10^place. A tie that cannot be proved takes one more digit.
Integer units_of(Truth& truth, long& place) {
  for (const long last = place - 1; place >= last; --place) {
    Grid grid = decimal_grid(std::max(exponent_of(truth.ball()) * 30103 / 100000 - place, 0L) + 4);
    grid.least_exponent = place;
    if (const std::optional<Rounded> rounded = truth.rounded(grid)) return rounded->significand;
  }
  throw NotProved("a true value could not be rounded to the length of its entry");
}

long decade_of(const Truth& truth) {
  const Grid rough = decimal_grid(40);
  return nearest(ends(absolute(truth.ball())).second, rough).exponent + rough.digits - 1;
}

Decimal decimal_for(std::u32string_view mantissa, const Literal& literal, const TableStyle& style,
                    int more, Truth& truth) {
  const bool is_fraction = literal.form == Literal::Form::fraction;
  const std::size_t point = std::min(mantissa.find_first_of(U".,"), mantissa.size());
  const long decimals =
      is_fraction ? 0 : std::count_if(mantissa.begin() + point, mantissa.end(), is_digit);
  const int digits = significant_digits(literal);
  const bool is_zero = certainly_zero(truth.ball());
  const long decade = is_zero ? 0 : decade_of(truth);

  Decimal result = {.integer = {}, .decimals = {}, .exponent = literal.place + decimals};
  const long lost = is_zero || digits == 0 ? 0 : literal.place + digits - 1 - decade;
  // An exponent follows the true value. Without one the decimals stay, unless too few digits would.
  if (literal.exponent.size() > 0) result.exponent = is_zero ? 0 : result.exponent - lost;
  long place =
      result.exponent - decimals -
      (literal.exponent.size() == 0 && (std::abs(lost) > 2 || (lost > 0 && digits - lost < 6))
           ? lost
           : 0);
  place = std::min(place, result.exponent);
  const long shortest =
      std::min(place, is_fraction || literal.form == Literal::Form::integer ? -1 : place);
  const bool is_short =
      digits <= 2 && (unit_place(literal, style) < literal.place || literal.place == -1);
  if (is_fraction || is_short)
    place = std::min(place, decade + 1 - std::max(style.digits, is_fraction ? 16 : 6));
  place -= more;

  std::string all = to_string(units_of(truth, place).get());
  result.negative = all[0] == '-';
  if (result.negative) all.erase(0, 1);
  const long count = result.exponent - place;
  all.insert(0, std::max(count + 1 - std::ssize(all), 0L), '0');
  result.integer = all.substr(0, all.size() - count);
  result.decimals = all.substr(all.size() - count);
  // Padding is left out again only where the shorter literal still counts as padded.
  const std::size_t needed =
      std::max<long>(result.decimals.find_last_not_of('0') + 1, result.exponent - shortest);
  const std::string trimmed = result.integer + result.decimals.substr(0, needed);
  if ((is_fraction || is_short) &&
      trimmed.size() - std::min(trimmed.find_first_not_of('0'), trimmed.size()) <= 2) {
    result.decimals.resize(std::min(needed, result.decimals.size()));
  }
  return result;
}

/// Appends digits to a mantissa, in groups if its `decimals` are.
std::u32string continued(std::u32string text, std::u32string_view decimals, std::string_view more) {
  constexpr std::u32string_view digits = U"0123456789";
  decimals.remove_prefix(std::min(decimals.find_first_of(digits), decimals.size()));
  const std::size_t group = decimals.find_first_not_of(digits);
  if (group == decimals.npos) return text + widen(more);
  const std::u32string_view gap =
      decimals.substr(group, decimals.find_first_of(digits, group) - group);
  for (const char digit : more) {
    if (text.size() - text.find_last_not_of(digits) - 1 == group) text += gap;
    text += static_cast<char32_t>(digit);
  }
  return text;
}

std::u32string mantissa_text(std::u32string_view old, const Decimal& value) {
  const std::size_t point = std::min(old.find_first_of(U".,{"), old.size());
  std::u32string text = point == 0 && value.integer == "0" ? U"" : widen(value.integer);
  if (point == old.size() && !value.decimals.empty()) text += U'.';
  std::size_t next = 0;
  for (const char32_t c : old.substr(point)) {
    if (!is_digit(c)) {
      if (next < value.decimals.size() || next == 0) text += c;
    } else if (next < value.decimals.size()) {
      text += value.decimals[next++];
    }
  }
  return continued(std::move(text), old.substr(point), value.decimals.substr(next));
}

std::u32string exponent_text(std::u32string_view old, long exponent) {
  const bool raised = superscript_digit(old.back()) >= 0;
  std::string digits = std::to_string(std::abs(exponent));
  const long width = std::count_if(old.begin(), old.end(), is_digit);
  digits.insert(0, std::max(width - std::ssize(digits), 0L), '0');
  std::u32string text;
  if (exponent < 0) text += raised ? superscript_minus : is_minus(old[0]) ? old[0] : U'-';
  if (exponent >= 0 && !raised && !is_digit(old[0])) text += U'+';
  for (const char digit : digits) text += raised ? superscripts[digit - '0'] : digit;
  return text;
}

std::optional<Edit> sign_edit(const Literal& literal, bool negative) {
  if (negative == literal.negative) return {};
  if (negative) {
    const std::uint32_t start =
        literal.form == Literal::Form::hexadecimal ? literal.whole.begin : literal.mantissa.begin;
    return Edit{literal.sign.size() > 0 ? literal.sign : Span{start, start}, U"-"};
  }
  // A minus that stands apart may be an operator, which cannot just go.
  const bool apart =
      literal.form != Literal::Form::hexadecimal && literal.sign.end < literal.mantissa.begin;
  return Edit{literal.sign, apart ? U"+" : U""};
}

std::u32string apply(std::u32string_view text, const Literal& literal, bool negative,
                     std::vector<Edit> edits) {
  if (const std::optional<Edit> sign = sign_edit(literal, negative))
    edits.insert(edits.begin(), *sign);
  std::ranges::stable_sort(edits, {}, [](const Edit& edit) { return edit.where.begin; });
  std::u32string result;
  std::size_t done = literal.whole.begin;
  for (const Edit& edit : edits) {
    result.append(text.substr(done, edit.where.begin - done)).append(edit.text);
    done = edit.where.end;
  }
  return result.append(text.substr(done, literal.whole.end - done));
}

}  // namespace

Correction hexadecimal_correction(std::u32string_view text, const Literal& literal, Type type,
                                  Truth& truth) {
  const Grid grid = grid_of(type);
  const std::optional<Rounded> rounded = truth.rounded(grid);
  if (!rounded) throw NotProved("a true value could not be rounded to the type of its entry");
  const long places = (grid.digits + 2) / 4;
  Integer size;
  fmpz_abs(size.get(), rounded->significand.get());
  fmpz_mul_2exp(size.get(), size.get(), 4 * places - (grid.digits - 1));
  std::string digits(places + 3, '\0');
  fmpz_get_str(digits.data(), 16, size.get());
  digits.resize(std::strlen(digits.c_str()));
  digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(1, 1, '.');
  const long exponent = fmpz_is_zero(size.get()) ? 0 : rounded->exponent + grid.digits - 1;
  const bool negative = fmpz_sgn(rounded->significand.get()) < 0;
  const std::string power = concat(exponent < 0 ? "" : "+", exponent);
  return {concat(negative ? "-0x" : "0x", digits, 'p', power),
          apply(text, literal, negative,
                {{literal.mantissa, widen(digits)}, {literal.exponent, widen(power)}}),
          value_of(*rounded, grid)};
}

Correction decimal_correction(std::u32string_view text, const Literal& literal,
                              const TableStyle& style, int more, Truth& truth) {
  const std::u32string_view mantissa =
      literal.form == Literal::Form::fraction ? U"0" : literal.mantissa.in(text);
  const Decimal value = decimal_for(mantissa, literal, style, more, truth);
  std::vector<Edit> edits = {{literal.mantissa, mantissa_text(mantissa, value)}};
  if (literal.exponent.size() > 0)
    edits.push_back({literal.exponent, exponent_text(literal.exponent.in(text), value.exponent)});
  const Rational size = parse_rational(value.integer + value.decimals).value_or(Rational()) *
                        power_of_ten(value.exponent - std::ssize(value.decimals));
  return {concat(value.negative ? "-" : "", value.integer, value.decimals.empty() ? "" : ".",
                 value.decimals, value.exponent == 0 ? "" : concat('e', value.exponent)),
          apply(text, literal, value.negative, std::move(edits)), value.negative ? -size : size};
}

}  // namespace quadtables::engine
