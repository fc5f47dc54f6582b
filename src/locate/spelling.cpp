#include "locate/spelling.hpp"

#include <algorithm>
#include <cmath>

namespace quadtables::engine {
namespace {

bool is_tiny(const Candidate& rule) { return rule.subject->is_commonest && rule.size() <= 3; }

long key_of(std::string_view digits, long decade) {
  for (const char digit : digits.substr(0, threshold::slip_head))
    decade = 10 * decade + (digit - '0');
  return decade;
}

long key_of(const Literal& literal) {
  return key_of(literal.digits, literal.place + std::ssize(literal.digits) - 1);
}

}  // namespace

void Dictionary::add(const Candidate& candidate, EnclosedRule& rule) {
  const Grid grid = decimal_grid(50);
  for (const Quantity quantity : {Quantity::node, Quantity::weight}) {
    for (int index = candidate.size() - 1; index >= 0; --index) {
      const Reading::Column column = {quantity};
      const Ball truth =
          Truth(rule, candidate.frame->map, column, index, resolution_bits(grid)).ball();
      const Approx value = approximate_widely(truth);
      const Digits10 worth = worth_of(value, 0);
      if (worth == 0) continue;
      const Rounded rounded = nearest(abs(ends(truth).first), grid);
      const Word word = {{to_string(rounded.significand.get()), rounded.exponent + grid.digits - 1},
                         value,
                         candidate,
                         quantity,
                         index,
                         worth < threshold::full,
                         candidate.cost()};
      const long key = key_of(word.spelling.digits, word.spelling.decade);
      const auto [first, last] = words_.equal_range(key);
      if (std::any_of(first, last, [&](const auto& other) {
            return other.second.spelling.digits == word.spelling.digits;
          }))
        continue;
      words_.emplace(key, word);
      if (is_tiny(candidate)) tiny_.push_back(word);
    }
  }
}

std::optional<Dictionary::Match> Dictionary::match(const Number& number) const {
  const Literal& literal = *number.literal;
  if (number.is_taken || literal.form != Literal::Form::decimal ||
      significant_digits(literal) < threshold::same)
    return {};
  std::optional<Match> best;
  const auto consider = [&](const Word& word) {
    const std::optional<Slip> slip = slip_between(literal, word.spelling);
    if (!slip || (slip->head + slip->tail + 2 < significant_digits(literal) &&
                  slip->head + slip->tail < threshold::full))
      return;
    const Digits10 evidence = slip->head + slip->tail + 1 - threshold::slips;
    if (!best || evidence > best->evidence) best = {&word, *slip, evidence};
  };
  const auto [first, last] = words_.equal_range(key_of(literal));
  for (auto word = first; word != last; ++word) consider(word->second);
  for (const Word& word : tiny_) {
    // Behind a slip in the first digits, the fourth is right or has moved by one.
    if (std::string_view(word.spelling.digits)
            .substr(2, 4)
            .find(std::string_view(literal.digits).substr(3, 2)) != std::string::npos)
      consider(word);
  }
  // 0.6555... is 59/90 rather than 5/9 with a slip.
  if (best && worth_of(number.value, number.unit) < threshold::full) return {};
  return best;
}

void Dictionary::suggest(Numbers& numbers) const {
  for (int at = 0; at < numbers.size(); ++at) {
    const std::optional<Match> found = match(numbers[at]);
    if (!found || !is_tiny(found->word->candidate)) continue;
    numbers[at].meant = std::copysign(found->word->value, numbers[at].value);
    const bool is_telling = found->slip.head >= threshold::slip_head && !found->word->is_plain;
    numbers[at].meant_evidence =
        std::min(found->evidence, is_telling ? threshold::full : threshold::near);
  }
}

std::vector<Reading> Dictionary::misspelt(Numbers& numbers, std::span<const int> positions,
                                          Digits10 tries) const {
  std::vector<Reading> readings;
  for (const int at : positions) {
    Number& number = numbers[at];
    const std::optional<Match> found = match(number);
    if (!found || found->word->is_plain || number.role() == Role::prose) continue;
    const Word& word = *found->word;
    const bool is_code = number.setting().is_assigned && !numbers.name(at).empty();
    if (found->slip.head < threshold::slip_head ||
        found->slip.tail < (is_code ? threshold::slip_tail : threshold::slip_tail_in_data) ||
        found->evidence < word.cost + tries + threshold::proof)
      continue;
    Reading reading = {word.candidate.request(),
                       word.candidate.frame->map,
                       {{word.quantity}},
                       Holding::lone_constant,
                       word.candidate.frame->names};
    // It is judged with the sign that it has.
    if ((number.value < 0) != (word.value < 0)) {
      reading.map = {-reading.map.offset, -reading.map.factor, reading.map.stretch};
      reading.columns[0].weights.factor = rational(-1);
    }
    reading.columns[0].entries = {{word.index, number.literal, number.setting().is_whole_value()}};
    readings.push_back(std::move(reading));
    number.is_taken = true;
  }
  return readings;
}

}  // namespace quadtables::engine
