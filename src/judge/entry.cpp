#include "judge/entry.hpp"

#include "judge/respell.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {

FileTypes types_of(std::u32string_view text, const std::vector<Literal>& literals) {
  return {named_types(text, literals)};
}

JudgedEntry judge_entry(std::u32string_view text, const Literal& literal, const TableStyle& style,
                        const FileTypes& types, const VerifyOptions& options, Truth& truth) {
  const Correction correction = correction_of(text, literal, style, types.named, truth);
  JudgedEntry entry = {&literal,
                       ends(midpoint(truth.ball())).first,
                       {.name = {},
                        .printed = to_utf8(text.substr(literal.whole.begin, literal.whole.size())),
                        .correct = correction.plain,
                        .status = status_of(literal, style, types.named, options.digits, truth),
                        .digits_right = digits_right(literal, truth)}};
  EntryReport& report = entry.report;
  report.passes = report.status == Status::rounded || report.status == Status::tolerated ||
                  (report.status != Status::wrong && !options.strict);
  if (report.passes) return entry;
  report.severity = severity_of(literal, style, types.named, truth);
  report.replacement = to_utf8(correction.spelled);
  // Digits after "0," are decimals behind a wrong point, which no new number in their place mends.
  const bool after_comma = literal.form == Literal::Form::integer &&
                           text.substr(0, literal.whole.begin).ends_with(U"0,");
  if (!after_comma) entry.mended = correction.spelled;
  return entry;
}

}  // namespace quadtables::engine
