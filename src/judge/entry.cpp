#include "judge/entry.hpp"

#include <algorithm>

#include "arith/concat.hpp"
#include "judge/respell.hpp"
#include "reader/document.hpp"
#include "reader/header.hpp"

namespace quadtables::engine {
namespace {

/// The 36 digits of a float128, and as many again for a true value that is next to a tie.
constexpr int most_added_digits = 72;

std::optional<Type> declared_type(const Literal& literal, const FileTypes& types) {
  const auto next = types.declared.upper_bound(literal.whole.begin);
  return next == types.declared.begin() ? std::nullopt : std::prev(next)->second;
}

/// The length of a suffix that makes the literal a float whatever it is assigned to, or 0.
std::size_t float_suffix(std::u32string_view printed) {
  for (const std::u32string_view suffix : {U"f", U"F", U"_f32", U"f32", U"F32"}) {
    if (printed.ends_with(suffix)) return suffix.size();
  }
  return 0;
}

/// Proves that in the type, `after` is no farther from the truth than `before`.
bool is_no_farther(const Rational& after, const Rational& before, Type type, Truth& truth) {
  const Rational to = in_type(after, type);
  const Rational from = in_type(before, type);
  if (to == from) return true;
  // So it is if the truth lies on that side of their middle. This interval starts at the middle.
  const Rational reach = abs(to) + abs(from) + ends(absolute(truth.ball())).second;
  return truth.certainly_within((to + from) / rational(2) + reach * rational(sign(to - from)),
                                reach, true);
}

/// One literal, and all that its judging depends on.
class Trial {
 public:
  Trial(std::u32string_view text, const Literal& literal, const TableStyle& style,
        const FileTypes& types, const VerifyOptions& options, Truth& truth)
      : text_(text),
        literal_(literal),
        style_(style),
        options_(options),
        truth_(truth),
        declared_(declared_type(literal, types)),
        types_(types.named) {
    if (declared_) types_.push_back(*declared_);
    if (options.type > Type::float32) narrowing_ = float_suffix(printed());
    if (narrowing_ > 0) value_ = in_type(value_, Type::float32);
  }

  JudgedEntry judge() {
    Correction correction = correction_with(0);
    JudgedEntry entry = {&literal_,
                         ends(midpoint(truth_.ball())).first,
                         {.name = {},
                          .printed = to_utf8(printed()),
                          .correct = correction.plain,
                          .status = status(),
                          .digits_right = digits_right(literal_, truth_)}};
    EntryReport& report = entry.report;
    report.passes = passes(report.status);
    if (report.passes) return entry;
    report.severity = severity_of(literal_, style_, types_, truth_);
    report.diagnosis = fault_of_type(report.status);

    // The truth in 17 digits may read back as a worse double. More digits cure that.
    bool is_safe = improves(correction.value);
    for (int more = 1; !is_safe && !is_hexadecimal() && more <= most_added_digits; ++more) {
      correction = correction_with(more);
      is_safe = improves(correction.value);
    }
    correction.spelled.resize(correction.spelled.size() - narrowing_);
    report.replacement = to_utf8(correction.spelled);
    // Without its suffix the literal may no longer fit the variable that takes it.
    if (is_safe && narrowing_ == 0 && !follows_wrong_point())
      entry.mended = std::move(correction.spelled);
    return entry;
  }

 private:
  std::u32string_view printed() const { return literal_.whole.in(text_); }

  bool is_hexadecimal() const { return literal_.form == Literal::Form::hexadecimal; }

  /// Digits after "0," are decimals, which no new number in their place mends.
  bool follows_wrong_point() const {
    return literal_.form == Literal::Form::integer &&
           text_.substr(0, literal_.whole.begin).ends_with(U"0,");
  }

  Status status() {
    const Status found = options_.type ? status_in_type(value_, *options_.type, truth_)
                                       : status_of(literal_, style_, types_, truth_);
    if (!options_.digits || passes(found)) return found;
    const Rational judged = options_.type ? in_type(value_, *options_.type) : value_;
    return is_tolerated(judged, *options_.digits, truth_) ? Status::tolerated : found;
  }

  bool passes(Status found) {
    if (found == Status::wrong) return false;
    if (found == Status::rounded || found == Status::tolerated || !options_.strict) return true;
    return !options_.type && declared_ && is_nearest(value_, *declared_, truth_);
  }

  /// Why the literal fails, if a type is the cause; else nothing.
  std::string fault_of_type(Status found) {
    if (!options_.type) return found == Status::wrong ? unnamed_type() : "";
    if (found == Status::binary) return "not correctly rounded";
    const Status of_digits = status_of(literal_, style_, types_, truth_);
    if (narrowing_ > 0 && of_digits != Status::wrong) return "narrowed to float by its suffix";
    return of_digits < Status::binary ? "too short for the type" : "";
  }

  /// Advice for a literal that spells the nearest value of a type which its file does not name.
  std::string unnamed_type() {
    for (const auto& [type, name] : type_names) {
      if (status_of(literal_, style_, {type}, truth_) == Status::binary &&
          is_nearest(value_, type, truth_)) {
        return concat("right only with --type ", name);
      }
    }
    return {};
  }

  Correction correction_with(int more) {
    if (!is_hexadecimal()) return decimal_correction(text_, literal_, style_, more, truth_);
    return hexadecimal_correction(
        text_, literal_, options_.type.value_or(type_of_hexadecimal(literal_, style_, types_)),
        truth_);
  }

  /// It must give the nearest value where a type is known, and a worse one in no likely type.
  bool improves(const Rational& corrected) {
    const std::optional<Type> target = options_.type ? options_.type : declared_;
    if (target && !is_nearest(corrected, *target, truth_)) return false;
    return std::ranges::all_of(
        types_, [&](Type type) { return is_no_farther(corrected, value_, type, truth_); });
  }

  std::u32string_view text_;
  const Literal& literal_;
  const TableStyle& style_;
  const VerifyOptions& options_;
  Truth& truth_;
  std::optional<Type> declared_;
  std::vector<Type> types_;
  /// The length of a suffix that rounds the literal to less than the type that is asked for.
  std::size_t narrowing_ = 0;
  Rational value_ = exact_value(literal_);
};

}  // namespace

JudgedEntry judge_entry(std::u32string_view text, const Literal& literal, const TableStyle& style,
                        const FileTypes& types, const VerifyOptions& options, Truth& truth) {
  return Trial(text, literal, style, types, options, truth).judge();
}

}  // namespace quadtables::engine
