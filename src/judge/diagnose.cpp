#include "judge/diagnose.hpp"

#include <algorithm>
#include <map>

namespace quadtables::engine {
namespace {

/// The entries of its column with which an entry is compared. Noise varies along a long rule: it
/// often grows by orders of magnitude towards the ends.
constexpr std::size_t neighbours = 8;
/// An error stands out at this many times the noise around it; in a noisy table, whose errors
/// scatter widely, at the larger factor.
constexpr long outlier_factor = 300;
constexpr long noisy_outlier_factor = 30'000;
/// An error of this share of a column's largest value is no noise, however many entries have one.
constexpr long gross_share = 100;

Rational error_of(const JudgedEntry& entry) {
  return abs(exact_value(*entry.literal) - entry.truth);
}

Rational unit_of(const JudgedEntry& entry, const TableStyle& style) {
  return entry.literal->form == Literal::Form::hexadecimal
             ? power(rational(2), entry.literal->place)
             : power_of_ten(unit_place(*entry.literal, style));
}

std::string_view magnitude_of(const JudgedEntry& entry) {
  return std::string_view(entry.report.correct)
      .substr(entry.report.correct.starts_with('-') ? 1 : 0);
}

/// The error that the neighbours lead one to expect, whether theirs are even in absolute or in
/// relative terms. The mirror image of an entry is no witness, since a typo is copied to it.
Rational noise_at(std::span<const JudgedEntry> column, std::size_t index) {
  const Rational size = abs(column[index].truth);
  const std::size_t end =
      std::min(std::max(index, neighbours / 2) + neighbours / 2 + 1, column.size());
  std::vector<Rational> errors;
  for (std::size_t at = end - std::min(end, neighbours + 1); at < end; ++at) {
    const JudgedEntry& other = column[at];
    if (magnitude_of(other) == magnitude_of(column[index])) continue;
    const bool digits_are_right = other.report.status < Status::binary;
    errors.push_back(digits_are_right ? Rational() : error_of(other));
    if (sign(other.truth) != 0 && abs(other.truth) < size)
      errors.back() = errors.back() * size / abs(other.truth);
  }
  if (errors.empty()) return {};
  const auto middle = errors.begin() + (std::ssize(errors) - 1) / 2;
  std::nth_element(errors.begin(), middle, errors.end());
  return *middle;
}

/// Digits whose last one counts 10^place.
struct Digits {
  std::string text;
  long place;

  Rational value() const { return parse_rational(text).value_or(Rational()) * power_of_ten(place); }
};

/// One slip in the digits that, undone, brings the entry within `noise` or its own unit.
std::string digit_slip(const Literal& literal, const Rational& truth, const Rational& noise,
                       const TableStyle& style) {
  Integer truncated;
  const Rational units = truth / power_of_ten(literal.place);
  fmpz_fdiv_q(truncated.get(), fmpq_numref(units.get()), fmpq_denref(units.get()));
  std::string right = to_string(truncated.get());
  std::string printed = literal.digits;
  const std::size_t length = std::max(right.size(), printed.size());
  right.insert(0, length - right.size(), '0');
  printed.insert(0, length - printed.size(), '0');
  const std::size_t bad =
      std::mismatch(printed.begin(), printed.end(), right.begin()).first - printed.begin();
  if (bad == length) return {};

  const Rational unit = power_of_ten(literal.place);
  const auto mends = [&](const Digits& digits) {
    return abs(digits.value() - truth) <
           (noise > unit ? noise * rational(10) : power_of_ten(digits.place));
  };
  Digits changed = {printed, literal.place};
  changed.text[bad] = right[bad];
  Digits swapped = {printed, literal.place};
  if (bad + 1 < length) std::swap(swapped.text[bad], swapped.text[bad + 1]);
  const bool dropped =
      mends({printed.substr(0, bad) + right[bad] + printed.substr(bad), literal.place - 1});
  const bool added = bad + 1 < length &&
                     mends({printed.substr(0, bad) + printed.substr(bad + 1), literal.place + 1});
  const bool repeats = (bad > 0 && printed[bad] == printed[bad - 1]) ||
                       (bad + 1 < length && printed[bad] == printed[bad + 1]);

  // Near the end several slips fit, and the length of the entry tells which it was.
  const bool is_short = literal.place > style.place && significant_digits(literal) < style.digits;
  if (dropped && is_short) return "one digit dropped";
  if (mends(changed)) return "one digit changed";
  if (bad + 1 < length && mends(swapped)) return "two digits swapped";
  if (dropped && bad + 3 < length) return "one digit dropped";
  if (added && bad + 3 < length) return repeats ? "one digit doubled" : "one digit added";
  return {};
}

/// Whether the entry is right up to a run of zeros at its end.
bool is_padded(const JudgedEntry& entry) {
  const Literal& literal = *entry.literal;
  const long zeros =
      std::ssize(literal.digits) - static_cast<long>(literal.digits.find_last_not_of('0') + 1);
  return literal.form == Literal::Form::decimal && zeros >= 3 &&
         error_of(entry) < power_of_ten(literal.place + zeros);
}

/// The slip that explains the entry, or nothing.
std::string slip_of(const JudgedEntry& entry,
                    const std::multimap<Rational, const JudgedEntry*>& by_truth,
                    const Rational& noise, const TableStyle& style) {
  const Literal& literal = *entry.literal;
  const Rational printed = abs(exact_value(literal));
  const Rational truth = abs(entry.truth);
  const Rational tolerance = noise * rational(3);
  if (sign(exact_value(literal)) * sign(entry.truth) < 0) {
    return abs(printed - truth) <= tolerance ? "wrong sign" : "wrong sign, and wrong digits";
  }
  if (significant_digits(literal) < 3 || sign(truth) == 0) return {};
  const Grid one_digit = decimal_grid(1);
  const Rounded ratio = nearest(printed / truth, one_digit);
  const Rational shift = power_of_ten(ratio.exponent);
  if (ratio.exponent != 0 &&
      abs(printed / shift - truth) <= tolerance / std::min(shift, rational(1)) &&
      abs(printed / shift - truth) * rational(100) < truth) {
    return "wrong exponent";
  }
  for (auto other = by_truth.lower_bound(printed - tolerance);
       other != by_truth.end() && other->first <= printed + tolerance; ++other) {
    if (abs(other->first - truth) > tolerance * rational(100))
      return "copy of another entry, " + other->second->report.name;
  }
  return literal.form == Literal::Form::decimal ? digit_slip(literal, truth, noise, style) : "";
}

}  // namespace

void diagnose(std::span<JudgedEntry> column, std::span<const JudgedEntry> table,
              const TableStyle& style) {
  if (std::ranges::all_of(column, &EntryReport::passes, &JudgedEntry::report)) return;
  std::multimap<Rational, const JudgedEntry*> by_truth;
  long small_errors = 0;
  for (const JudgedEntry& entry : table) {
    by_truth.emplace(abs(entry.truth), &entry);
    if (entry.report.status == Status::binary || entry.report.severity == Severity::warning)
      ++small_errors;
  }
  Rational largest;
  std::vector<Rational> noise(column.size());
  for (std::size_t index = 0; index < column.size(); ++index) {
    const JudgedEntry& entry = column[index];
    largest = std::max(largest, abs(entry.truth));
    if (entry.report.passes) continue;
    noise[index] = std::max(noise_at(column, index), unit_of(entry, style));
    if (entry.report.severity == Severity::error &&
        error_of(entry) <= noise[index] * rational(outlier_factor)) {
      ++small_errors;
    }
  }
  // A typo and its mirror image make no noise.
  const bool is_noisy = small_errors > std::max<long>(2, std::ssize(table) / 20);

  for (std::size_t index = 0; index < column.size(); ++index) {
    const JudgedEntry& entry = column[index];
    EntryReport& report = column[index].report;
    if (report.passes || !report.diagnosis.empty()) continue;
    if (report.status != Status::wrong) {
      report.diagnosis = "not correctly rounded";
      continue;
    }
    const Rational error = error_of(entry);
    const Rational unit = unit_of(entry, style);
    const bool is_error = report.severity == Severity::error;
    const bool is_gross = is_error && error * rational(gross_share) > largest;
    const bool stands_out =
        is_gross ||
        error > noise[index] * rational(is_noisy ? noisy_outlier_factor : outlier_factor);
    // Any small error can be read as a changed digit. That is believed only among right entries.
    if (stands_out || (is_error && !is_noisy))
      report.diagnosis =
          slip_of(entry, by_truth, is_gross && !is_noisy ? unit : noise[index], style);
    if (report.diagnosis.empty() && stands_out && is_error) {
      report.diagnosis =
          report.digits_right < 1 ? "another value altogether" : "several digits differ";
    }
    report.is_blunder = !report.diagnosis.empty();
    if (!report.is_blunder)
      report.diagnosis = is_padded(entry) ? "padded with zeros" : "computed too coarsely";
  }
}

}  // namespace quadtables::engine
