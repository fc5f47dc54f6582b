// Quadrature rules, as proved enclosures and as correctly rounded text or numbers.
#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/numbers.hpp>
#include <quadtables/engine/weight.hpp>

namespace quadtables::engine {

enum class Kind {
  gauss,
  radau_left,
  radau_right,
  lobatto,
  kronrod,
  patterson,
  clenshaw_curtis,
  fejer_1,
  fejer_2
};

/// Every kind, with its name on the command line.
QUADTABLES_API std::vector<std::pair<std::string, Kind>> kind_names();

/// `exact` isolates the roots of the expanded node polynomial, and `matrix` encloses the
/// eigenvalues of the Jacobi matrix. They are the slower, independent witnesses to the default.
enum class Method { automatic, exact, matrix };

struct RuleRequest {
  Weight weight;
  /// The number of nodes; for Kind::kronrod, that of the Gauss rule which is extended to 2n + 1.
  /// 0 stands for the number that the weight fixes, as "alpert" with an "order" does.
  int n = 0;
  Kind kind = Kind::gauss;
  Method method = Method::automatic;
  /// Each weight over the weight function at its node, so that the rule takes the whole integrand.
  bool divided_weights = false;
};

template <class Value, class Constant = Value>
struct Rule {
  /// Ascending.
  std::vector<Value> nodes = {};
  std::vector<Value> weights = {};
  /// Kind::kronrod alone: the weights of the embedded Gauss rule, 0 at the added nodes.
  std::vector<Value> gauss_weights = {};
  /// Every polynomial up to this degree is integrated exactly.
  int degree = 0;
  /// C in: integral - sum = C f^(degree + 1)(xi) for some xi. Only the Gauss, Radau and Lobatto
  /// rules of a weight function have one, and only where the given moments determine it.
  std::optional<Constant> error_constant = {};
  /// What a user should be told: a negative weight, a value that underflows.
  std::vector<std::string> warnings = {};
};

/// A rule of numbers. Its error constant stays text, since that of the Legendre rule underflows
/// in a double from 79 nodes on.
template <std::floating_point T>
using TypedRule = Rule<T, std::string>;

/// Significant decimal digits.
struct Digits {
  int count = 30;
};

/// IEEE 754 binary32, binary64 and binary128, and the long double of this build.
enum class Type { float32, float64, long_double, float128 };

using Rounding = std::variant<Digits, Type>;

/// Each ball contains its true value. A node or weight that is zero is an exact zero; any other
/// has a radius of at most 2^-bits times its magnitude. Throws InvalidInput, NoSuchRule, NotProved.
QUADTABLES_API Rule<Ball> enclose_rule(const RuleRequest& request, long bits,
                                       const Execution& execution = {});

/// Each node and weight is its true value rounded to nearest, ties to even, in the form of "%.*e".
/// For a Type, it is rounded to that type and written with the digits that read back to the same
/// bits. The error constant has up to 16 digits. Throws InvalidInput, NoSuchRule, NotProved.
QUADTABLES_API Rule<std::string> round_rule(const RuleRequest& request,
                                            const Rounding& rounding = Digits{},
                                            const Execution& execution = {});

/// As round_rule for the Type of T, which is float, double or long double, but with the numbers
/// themselves. One that underflows is a zero of its sign, with a warning, and one that is too large
/// throws InvalidInput. Neither the locale nor the rounding mode has any effect.
template <std::floating_point T>
QUADTABLES_API TypedRule<T> round_rule_as(const RuleRequest& request,
                                          const Execution& execution = {});

}  // namespace quadtables::engine
