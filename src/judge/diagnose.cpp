#include "judge/diagnose.hpp"

#include <algorithm>
#include <map>

namespace quadtables::engine {
namespace {

Rational error_of(const JudgedEntry& entry) {
  return abs(exact_value(*entry.literal) - entry.truth);
}

Rational lower_median(std::vector<Rational> values) {
  const auto middle = values.begin() + static_cast<long>((values.size() - 1) / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// The typical error of a column, which may be even in absolute or in relative terms.
class Noise {
 public:
  explicit Noise(std::span<const JudgedEntry> column) {
    std::vector<Rational> absolute;
    std::vector<Rational> relative;
    for (const JudgedEntry& entry : column) {
      absolute.push_back(entry.report.passes || column.size() == 1 ? Rational() : error_of(entry));
      relative.push_back(sign(entry.truth) == 0 ? Rational() : absolute.back() / abs(entry.truth));
    }
    absolute_ = lower_median(absolute);
    relative_ = lower_median(relative);
  }

  Rational at(const JudgedEntry& entry, const TableStyle& style) const {
    const bool is_binary = entry.literal->form == Literal::Form::hexadecimal;
    return std::max({absolute_, relative_ * abs(entry.truth),
                     is_binary ? power(rational(2), entry.literal->place)
                               : power_of_ten(unit_place(*entry.literal, style))});
  }

 private:
  Rational absolute_;
  Rational relative_;
};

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
  const auto fails = [](const JudgedEntry& entry) { return !entry.report.passes; };
  if (std::none_of(column.begin(), column.end(), fails)) return;
  const Noise noise(column);
  const auto is_outlier = [&](const JudgedEntry& entry, long factor) {
    return error_of(entry) > noise.at(entry, style) * rational(factor);
  };
  const long small_errors =
      std::count_if(table.begin(), table.end(), [&](const JudgedEntry& entry) {
        return entry.report.status == Status::wrong && !is_outlier(entry, 300);
      });
  const bool is_noisy = small_errors > std::max<long>(1, std::ssize(table) / 20);
  std::multimap<Rational, const JudgedEntry*> by_truth;
  for (const JudgedEntry& entry : table) by_truth.emplace(abs(entry.truth), &entry);

  for (JudgedEntry& entry : column) {
    EntryReport& report = entry.report;
    if (report.passes) continue;
    if (report.status != Status::wrong) {
      report.diagnosis = "not correctly rounded";
      continue;
    }
    // In a noisy table, a small error is noise even if it happens to look like a slip.
    const bool outlier =
        is_outlier(entry, is_noisy ? 30'000 : 300) || report.digits_right.value_or(1) < 1;
    if (outlier || !is_noisy)
      report.diagnosis = slip_of(entry, by_truth, noise.at(entry, style), style);
    if (report.diagnosis.empty() && outlier) {
      report.diagnosis =
          report.digits_right < 1 ? "another value altogether" : "several digits differ";
    }
    report.is_blunder = !report.diagnosis.empty();
    if (!report.is_blunder) report.diagnosis = "computed too coarsely";
  }
}

}  // namespace quadtables::engine
