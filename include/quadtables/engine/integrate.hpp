// Proved integrals against a weight on a finite interval, and the error of its rules.
//
// Each function here throws InvalidInput for a weight that is on no finite interval, and NotProved
// if f is not proved to be analytic on the closed interval, or at the limit on work.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <quadtables/export.h>
#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/numbers.hpp>
#include <quadtables/engine/rule.hpp>
#include <quadtables/engine/weight.hpp>

namespace quadtables::engine {

struct IntegrandSource;

/// The function f that is integrated against a weight. Immutable, and cheap to copy.
class QUADTABLES_API Integrand {
 public:
  /// The contract is that of Arb's acb_calc_integrate, and the proof rests on it. The result
  /// contains f at every point of z, computed at about `bits` of precision. If `analytic` is set,
  /// it is not finite unless f is holomorphic on all of z: poles see to that by themselves, but a
  /// branch cut must be tested for, as acb_sqrt_analytic does.
  ///
  /// It is called only on the thread that asks for a result. What it throws reaches that caller.
  using Callback = std::function<ComplexBall(const ComplexBall& z, bool analytic, long bits)>;

  /// What is integrated of a callback's values on the interval. `whole` says that they are real:
  /// one that is seen not to be throws InvalidInput.
  enum class Part { whole, real, imaginary };

  /// A formula in x, such as "1/(1+x)". Throws InvalidInput, naming the column of an error.
  static Integrand from_formula(std::string_view formula);
  static Integrand from_callback(Callback callback, Part part = Part::whole);

  /// For the engine's own use: IntegrandSource is not part of the interface.
  const IntegrandSource& source() const { return *source_; }

 private:
  explicit Integrand(std::shared_ptr<const IntegrandSource> source) : source_(std::move(source)) {}

  std::shared_ptr<const IntegrandSource> source_;
};

/// A real number as text, in the form of "%.*e".
struct ProvedNumber {
  /// The true value rounded to nearest, ties to even, as round_rule writes it. Absent where that
  /// is not proved, since the value may be exactly zero or a tie.
  std::optional<std::string> value = {};
  /// In every case |true value - midpoint| <= radius. A radius of zero proves equality.
  std::string midpoint = {};
  std::string radius = {};
  /// What a user should be told: why there is no value, that it underflows, or how a file of
  /// moments was read.
  std::vector<std::string> warnings = {};
};

/// Contains the integral of f against the weight. Its radius is at most 2^-bits times its
/// magnitude or, if it contains zero, about that share of the integral of |f|.
QUADTABLES_API Ball enclose_integral(const Weight& weight, const Integrand& f, long bits,
                                     const Execution& execution = {});

/// That integral, correctly rounded. Throws InvalidInput if it is too large for a Type.
QUADTABLES_API ProvedNumber round_integral(const Weight& weight, const Integrand& f,
                                           const Rounding& rounding = Digits{},
                                           const Execution& execution = {});

/// Contains the integral minus the sum of w f(x) over the exact rule. The radius aims at 2^-bits
/// times the magnitude, and may be wider for an error that is tiny beside the integral. Throws also
/// what enclose_rule throws, and InvalidInput for divided weights.
QUADTABLES_API Ball enclose_rule_error(const RuleRequest& rule, const Integrand& f, long bits,
                                       const Execution& execution = {});

/// That error as text. It has no value where its enclosure is too wide for the digits.
QUADTABLES_API ProvedNumber round_rule_error(const RuleRequest& rule, const Integrand& f,
                                             Digits digits = {}, const Execution& execution = {});

struct NodeCount {
  /// As in RuleRequest.
  int n = 0;
  /// Of that rule, before any rounding.
  ProvedNumber error = {};
  /// They name a smaller n whose error cannot be told from the tolerance, and one of the next four
  /// whose error is above it again.
  std::vector<std::string> warnings = {};
  /// The tolerance is proved to be met also if each node and weight is off by up to 2^-bits of its
  /// size, as by rounding to a type of that many bits.
  std::optional<long> bits = {};
};

/// The least n whose rule has an error that is proved to be below the tolerance in magnitude; every
/// smaller n is tried. The tolerance is a decimal or fraction from 1e-10000 up, such as "1e-12".
/// Throws NotProved if no n up to 1024 is found.
QUADTABLES_API NodeCount least_nodes(const Weight& weight, const Integrand& f,
                                     std::string_view tolerance, Kind kind = Kind::gauss,
                                     const Execution& execution = {});

/// The rounding for that rule: the one that is asked for, or else the default digits, raised until
/// the rounded rule is proved to meet the tolerance, barring underflow. Where that is not proved of
/// the result, it adds a warning to `count`.
QUADTABLES_API Rounding fit_rounding(NodeCount& count, const std::optional<Rounding>& asked = {});

}  // namespace quadtables::engine
