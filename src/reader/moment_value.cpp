#include "reader/moment_value.hpp"

#include <algorithm>

#include "arith/concat.hpp"
#include "reader/document.hpp"
#include "reader/notation.hpp"

namespace quadtables::engine {
namespace {

using Form = WrittenMoment::Form;

WrittenMoment moment_of(const Literal& literal) {
  if (literal.form == Literal::Form::integer) return {Form::integer, exact_value(literal)};
  if (literal.form == Literal::Form::hexadecimal) {
    return {Form::hexadecimal, exact_value(literal), power(rational(2), literal.place)};
  }
  const long digits = std::ssize(literal.digits);
  return {Form::decimal, exact_value(literal), power_of_ten(literal.place), digits,
          digits - static_cast<long>(literal.digits.find_last_not_of('0') + 1)};
}

class ValueReader {
 public:
  ValueReader(std::u32string_view text, const Habits& habits) : text_(text), habits_(habits) {}

  std::optional<std::vector<WrittenMoment>> values(std::size_t most) {
    std::vector<WrittenMoment> found;
    while (found.size() <= most) {
      at_ = skip(text_, at_, separates_moments);
      if (at_ == text_.size()) break;
      std::optional<WrittenMoment> value = take(U"[") ? ball() : number();
      if (!value || (at_ < text_.size() && !separates_moments(text_[at_]))) return {};
      found.push_back(std::move(*value));
    }
    return found;
  }

 private:
  bool take(std::u32string_view word) {
    const std::size_t next = skip(text_, at_, is_space);
    if (!text_.substr(next).starts_with(word)) return false;
    at_ = next + word.size();
    return true;
  }

  std::optional<Literal> literal() {
    const std::size_t floor = at_;
    take(U"");
    if (at_ < text_.size() && (is_minus(text_[at_]) || text_[at_] == U'+')) ++at_;
    take(U"");
    std::optional<Literal> found = read_unsigned(text_, at_, habits_);
    if (!found) return {};
    read_prefixes(text_, floor, habits_, *found);
    at_ = found->whole.end;
    return found;
  }

  std::optional<WrittenMoment> number() {
    const std::optional<Literal> top = literal();
    if (!top) return {};
    // Julia writes a fraction with two strokes.
    if (take(U"//") || take(U"/")) {
      const std::optional<Literal> bottom = literal();
      if (!bottom || bottom->digits.empty() || top->form != Literal::Form::integer ||
          bottom->form != Literal::Form::integer) {
        return {};
      }
      return WrittenMoment{Form::fraction, exact_value(*top) / exact_value(*bottom)};
    }
    WrittenMoment moment = moment_of(*top);
    moment.has_gap = std::ranges::any_of(top->whole.in(text_), is_space);
    return moment;
  }

  std::optional<WrittenMoment> ball() {
    const auto take_plus_minus = [this] { return take(U"+/-") || take(U"\u00B1") || take(U"+-"); };
    // Arb writes a ball around zero with no midpoint.
    const bool centred = take_plus_minus();
    const std::optional<WrittenMoment> centre = centred ? WrittenMoment{} : number();
    if (!centre || !(centred || take_plus_minus())) return {};
    const std::optional<WrittenMoment> spread = number();
    if (!spread || sign(spread->value) < 0 || !take(U"]")) return {};
    return WrittenMoment{Form::ball, centre->value, spread->value};
  }

  std::u32string_view text_;
  Habits habits_;
  std::size_t at_ = 0;
};

}  // namespace

bool separates_moments(char32_t c) {
  return is_space(c) || is_line_end(c) || among(c, U"\t,;|\"'\x1a");
}

std::optional<std::vector<WrittenMoment>> moments_in(std::u32string_view text, const Habits& habits,
                                                     std::size_t most) {
  return ValueReader(text, habits).values(most);
}

std::string not_a_moment(std::u32string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return quoted_input(to_utf8(text.substr(0, 200))) +
         " is not one integer, fraction, decimal or [mid +/- rad]";
}

}  // namespace quadtables::engine
