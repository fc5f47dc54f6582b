// least_nodes of <quadtables/engine/integrate.hpp>. The error need not fall as n grows, so no n is
// ruled out by another.
#include <algorithm>
#include <map>

#include "arith/limits.hpp"
#include "integral/exact.hpp"
#include "integral/integration.hpp"
#include "integral/proved_number.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

constexpr int most_nodes = 1024;
/// Before a search goes past this n, a power of two must be seen to meet the tolerance.
constexpr int unprobed_nodes = 64;
/// The rules after the least that are checked too.
constexpr int followers = 4;
/// An error that agrees with the tolerance to this many bits is taken to be undecidable.
constexpr long tie_bits = 256;
/// To cancellation within f.
constexpr long most_lost_bits = 4096;
constexpr long first_goal = 64;
constexpr long error_digits = 6;

enum class Verdict { below, not_below, undecided, no_rule };

struct Trial {
  Verdict verdict;
  Ball error = {};
  /// At which the verdict was reached.
  long goal = first_goal;
};

Rational tolerance_of(std::string_view text) {
  const std::optional<Rational> value = parse_rational(text);
  if (!value || sign(*value) <= 0) {
    throw InvalidInput(
        concat("the tolerance must be a positive number, such as 1e-12, not ", quoted_input(text)));
  }
  return *value;
}

class Search {
 public:
  Search(const Weight& weight, const Integrand& f, Rational tolerance, Kind kind,
         const Execution& execution)
      : weight_(weight),
        f_(f),
        kind_(kind),
        tolerance_(std::move(tolerance)),
        tolerance_exponent_(exponent_of(BallField{32}.from(tolerance_))),
        integration_(weight, f, 4 * work_limit(0), execution),
        full_goal_(std::max(integration_.size() - tolerance_exponent_, 0L) + first_goal) {}

  NodeCount run() {
    int n = std::max(1, info(kind_).fixed_nodes());
    try {
      for (; trial(n).verdict != Verdict::below; ++n) {
        if (n == unprobed_nodes) probe();
      }
    } catch (const OutOfWork& limit) {
      throw NotProved(concat(limit.cause(), "; no N below ", n, " is proved to meet the tolerance",
                             enough_ ? concat(", and N = ", *enough_, " is") : ""));
    }
    return {n, error_text(n), warnings_around(n)};
  }

 private:
  RuleRequest rule(int n) const { return {weight_, n, kind_}; }

  /// A large error shows at a low precision, so each rule starts from that of the one before.
  const Trial& trial(int n) {
    const auto next = trials_.lower_bound(n);
    if (next != trials_.end() && next->first == n) return next->second;
    const long goal = next == trials_.begin() ? first_goal : std::prev(next)->second.goal;
    return trials_.emplace(n, tried(n, std::min(goal, full_goal_))).first->second;
  }

  Trial tried(int n, long goal) {
    for (;; goal = goal < full_goal_ ? std::min(goal * 3 / 2, full_goal_) : goal * 3 / 2) {
      if (goal > 2 * full_goal_ + most_lost_bits) {
        throw NotProved(concat(
            "the error of N = ", n,
            " cannot be enclosed sharply enough: the moments or the values of f are too coarse"));
      }
      Ball error;
      try {
        error = integration_.rule_error(rule(n), goal);
      } catch (const NoSuchRule&) {
        return {Verdict::no_rule, {}, goal};
      }
      if (!is_finite(error)) continue;
      const Ball tolerance = BallField{goal + tie_bits}.from(tolerance_);
      if (certainly_less(absolute(error), tolerance)) return {Verdict::below, error, goal};
      if (certainly_less(tolerance, absolute(error))) return {Verdict::not_below, error, goal};
      if (exponent_of(radius(error)) < tolerance_exponent_ - tie_bits) {
        return {Verdict::undecided, error, goal};
      }
    }
  }

  /// Finds a power of two that is enough, so that a hopeless search ends soon.
  void probe() {
    std::string last;
    for (int n = unprobed_nodes; n <= most_nodes; n *= 2) {
      const Trial& tried = trial(n);
      if (tried.verdict == Verdict::below) {
        enough_ = n;
        return;
      }
      if (tried.verdict == Verdict::no_rule) continue;
      last = concat("; the error of N = ", n, " is about ",
                    proved_number(tried.error, decimal_grid(2)).midpoint);
    }
    throw NotProved(concat("no N up to ", unprobed_nodes, " meets the tolerance, nor any power of ",
                           "two up to the limit of ", most_nodes, last,
                           "; split the interval, or put more of f into the weight"));
  }

  ProvedNumber error_text(int n) {
    const Grid grid = decimal_grid(error_digits);
    if (certainly_exact(rule(n), f_.source())) return proved_number(Rational(), grid);
    Ball error = trial(n).error;
    try {
      Ball sharper = integration_.rule_error(rule(n), std::max(trial(n).goal, full_goal_));
      if (certainly_less(radius(sharper), radius(error))) error = std::move(sharper);
    } catch (const OutOfWork&) {
      // The ball that decided the search is still true.
    }
    return proved_number(error, grid);
  }

  std::vector<std::string> warnings_around(int least) {
    std::vector<std::string> warnings;
    for (const auto& [n, tried] : trials_) {
      if (n < least && tried.verdict == Verdict::undecided) {
        warnings.push_back(concat("the error of N = ", n, " cannot be told from the tolerance"));
      }
    }
    try {
      for (int n = least + 1; n <= least + followers; ++n) {
        if (trial(n).verdict != Verdict::not_below) continue;
        warnings.push_back(concat("the error does not fall steadily: that of N = ", n,
                                  " is above the tolerance again"));
        break;
      }
    } catch (const OutOfWork&) {
      warnings.push_back(concat("the rules after N = ", least, " were not checked"));
    }
    return warnings;
  }

  Weight weight_;
  Integrand f_;
  Kind kind_;
  Rational tolerance_;
  long tolerance_exponent_;
  Integration integration_;
  /// The goal at which an error near the tolerance shows its first digits.
  long full_goal_;
  std::map<int, Trial> trials_;
  std::optional<int> enough_;
};

}  // namespace

NodeCount least_nodes(const Weight& weight, const Integrand& f, std::string_view tolerance,
                      Kind kind, const Execution& execution) {
  return Search(weight, f, tolerance_of(tolerance), kind, execution).run();
}

}  // namespace quadtables::engine
