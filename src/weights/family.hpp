// A named family of weights. To add one, write a file that defines its Family, and list that in
// registry.cpp.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <quadtables/engine/weight.hpp>

#include "weights/measure.hpp"

namespace quadtables::engine {

struct ParameterInfo {
  std::string name;
  /// What the value is called in the help; empty for a flag that takes none.
  std::string placeholder;
  std::string help;
};

/// A weight that `verify` tries without being told.
struct CommonWeight {
  Weight::Parameters parameters = {};
  /// Whether it tries other kinds than Gauss.
  bool all_kinds = true;
};

struct Family {
  std::string name;
  std::string summary;
  std::vector<ParameterInfo> parameters;
  std::shared_ptr<const Measure> (*make)(const Weight::Parameters&);
  std::vector<CommonWeight> common = {};
  /// The parameters of the tables that codes paste, where each fixes the number of nodes.
  std::vector<Weight::Parameters> published = {};
};

const std::vector<Family>& families();

/// Throws InvalidInput for an unknown name.
const Family& family_named(std::string_view name);

/// The parameters that any weight may be given, though not every one accepts them.
const std::vector<ParameterInfo>& general_parameters();

/// Throws InvalidInput for a parameter that is neither the family's nor general.
void require_known(const Family& family, const Weight::Parameters& parameters);

/// A power of x or of 1 - x: above -1, so that the integral converges. Throws InvalidInput if it is
/// out of range, or if it is absent and there is no fallback.
Rational exponent_parameter(const Weight::Parameters& parameters, const std::string& name,
                            const std::optional<Rational>& fallback);

/// A fraction or a decimal of up to 300 digits. Throws InvalidInput for any other text.
Rational number_parameter(const Weight::Parameters& parameters, const std::string& name,
                          const Rational& fallback);

/// "A,B" with A < B, each such a number, -inf or inf. Throws InvalidInput for any other text.
Interval interval_parameter(const std::string& text);

/// Throws InvalidInput unless the text is an integer in least..most.
int integer_parameter(std::string_view name, std::string_view text, int least, int most);

/// " base^(exponent)" as a factor in a description: nothing for 0, and no exponent for 1.
std::string factor_text(std::string_view base, const Rational& exponent);

/// "3", "(1/2)" or "(-3)": a number that may follow an operator.
std::string bracketed(const Rational& x);
/// "x", "(x - 2)" or "(x + 1/2)".
std::string distance_from(const Rational& point);
/// "(2 - x)".
std::string distance_to(const Rational& point);
/// "((x - 1) / 2)", or "x" for [0, 1]: the place of x in the segment, as a fraction of its length.
std::string fraction_of(const Segment& segment);

/// That of x^alpha times `decay` on [0, inf).
Description on_half_line(const std::string& name, const Rational& alpha, std::string_view decay);

}  // namespace quadtables::engine
