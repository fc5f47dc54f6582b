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

/// How often codes hold a weight's tables. `verify` tries every kind of rule for the first two, and
/// Gauss rules for the others. The parameters of a published table fix its number of nodes.
enum class Frequency { commonest, common, uncommon, rare, published };

/// A weight that `verify` tries without being told.
struct Variant {
  Weight::Parameters parameters = {};
  Frequency frequency = Frequency::common;
};

/// The exponents, other than 0, of the rare variants.
inline constexpr std::array rare_exponents = {"1", "2", "1/2", "-1/2", "3/2", "3", "5/2", "4"};

/// A change of variable y = factor x.
struct Stretch {
  std::string name;
  Ball (*factor)(long bits);
};

/// How codes print the tables of a family. Only `verify` reads this.
struct Conventions {
  std::vector<Variant> variants = {};
  /// Applies where no parameter is given.
  std::optional<Stretch> stretch = {};
  /// The mirror image of each variant is a variant too.
  bool has_mirror_images = false;
  /// On another interval, the weights may be those that --interval gives.
  bool has_natural_weights = false;
  /// The nodes are left out.
  bool has_weights_alone = false;
  /// Files are named NAME_N, or NAME_N_VALUE with the value of this parameter if it is not empty.
  std::optional<std::string> file_name_parameter = {};
};

struct Family {
  std::string name;
  std::string summary;
  std::vector<ParameterInfo> parameters;
  std::shared_ptr<const Definition> (*make)(const Weight::Parameters&);
  Conventions conventions = {};
};

/// Family::make for a weight that has no parameters.
template <class Class>
std::shared_ptr<const Definition> make_plain(const Weight::Parameters& /*parameters*/) {
  return std::make_shared<Class>();
}

const std::vector<Family>& families();

/// Throws InvalidInput for an unknown name. The parameters serve the advice in its message.
const Family& family_named(std::string_view name, const Weight::Parameters& parameters = {});

/// The parameters that any weight may be given, though not every one accepts them.
const std::vector<ParameterInfo>& general_parameters();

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
/// That of a user's moments, on the interval that the parameters give, if they give one.
Description describe_moments(const Weight::Parameters& parameters, bool odd_moments_vanish,
                             MomentData data);

}  // namespace quadtables::engine
