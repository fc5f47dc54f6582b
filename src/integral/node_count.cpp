// least_nodes and fit_rounding of <quadtables/engine/integrate.hpp>. The error need not fall as n
// grows, so no n is ruled out by another.
#include <algorithm>
#include <map>
#include <numeric>

#include "arith/limits.hpp"
#include "integral/exact.hpp"
#include "integral/integration.hpp"
#include "integral/proved_number.hpp"
#include "recurrence/coarse.hpp"
#include "rules/enclose.hpp"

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
  /// At which the verdict was reached.
  long goal;
  Ball error = {};
};

Rational tolerance_of(std::string_view text) {
  const std::optional<Rational> value = parse_rational(text);
  if (!value || *value < power_of_ten(-limits::digits)) {
    throw InvalidInput(concat("the tolerance must be a positive number from 1e-", limits::digits,
                              " up, such as 1e-12, not ", quoted_input(text)));
  }
  return *value;
}

/// Ascending.
std::vector<int> sizes_of(const KindInfo& kind) {
  if (!kind.sizes.empty()) return {kind.sizes.begin(), kind.sizes.end()};
  const int first = kind.least_size();
  std::vector<int> sizes(most_nodes + 1 - first);
  std::iota(sizes.begin(), sizes.end(), first);
  return sizes;
}

/// Contains every rule whose numbers differ from these by at most 2^-bits of their size.
Rule<Ball> blurred(Rule<Ball> rule, long bits) {
  for (Balls* numbers : {&rule.nodes, &rule.weights}) {
    for (Ball& x : *numbers) x = widened(x, scaled(x, -bits));
  }
  return rule;
}

class Search {
 public:
  Search(const Weight& weight, const Integrand& f, Rational tolerance, Kind kind,
         const Execution& execution)
      : weight_(weight),
        f_(f),
        kind_(kind),
        sizes_(sizes_of(info(kind))),
        tolerance_(std::move(tolerance)),
        tolerance_exponent_(exponent_of(BallField{32}.from(tolerance_))),
        integration_(weight, f, 4 * work_limit(0), execution),
        full_goal_(std::max(integration_.size() - tolerance_exponent_, 0L) + first_goal) {
    require_affordable(rule(sizes_.front()), first_goal);
    if (full_goal_ > limits::bits) {
      throw InvalidInput(concat("the tolerance is over ", limits::digits,
                                " digits below the size of the integral, which is the limit"));
    }
  }

  NodeCount run() {
    const int n = least();
    NodeCount count = {n, proved_number(trial(n).error, decimal_grid(error_digits))};
    if (const std::string doubt = doubt_below(n); !doubt.empty()) count.warnings.push_back(doubt);
    // What follows only adds to an answer that is proved already.
    try {
      describe(count);
      check_followers(count);
    } catch (const NotProved&) {
      count.warnings.push_back(concat("the rules after N = ", n, " were not all checked"));
    }
    return count;
  }

 private:
  Plan rule(int n) const try {
    return plan_of({weight_, n, kind_});
  } catch (const InvalidInput& error) {
    if (n == sizes_.front()) throw;
    throw OutOfWork(error.what());
  }

  int least() {
    for (const int n : sizes_) {
      try {
        if (trial(n).verdict == Verdict::below) return n;
        if (n == unprobed_nodes) probe();
      } catch (const OutOfWork& limit) {
        give_up(concat(limit.cause(), "; no N below ", n, " is proved to meet the tolerance",
                       enough_ ? concat(", and N = ", *enough_, " is") : ""));
      }
    }
    give_up(concat("no N up to ", sizes_.back(), " is proved to meet the tolerance", last_error()));
  }

  /// Finds a power of two that is enough, so that a hopeless search ends soon.
  void probe() {
    for (int n = unprobed_nodes; n <= most_nodes && !enough_; n *= 2) {
      if (trial(n).verdict == Verdict::below) enough_ = n;
    }
    if (enough_) return;
    give_up(concat("no N up to ", unprobed_nodes, " is proved to meet the tolerance, nor any ",
                   "power of two up to the limit of ", most_nodes, last_error(),
                   "; split the interval, or put more of f into the weight"));
  }

  [[noreturn]] void give_up(const std::string& cause) const {
    const std::string doubt = doubt_below(most_nodes + 1);
    throw NotProved(doubt.empty() ? cause : concat(cause, "; ", doubt));
  }

  /// A large error shows at a low precision, so each rule starts from that of the one before.
  const Trial& trial(int n) {
    const auto next = trials_.lower_bound(n);
    if (next != trials_.end() && next->first == n) return next->second;
    const long goal = next == trials_.begin() ? first_goal : std::prev(next)->second.goal;
    return trials_.emplace(n, tried(n, std::min(goal, full_goal_))).first->second;
  }

  Trial tried(int n, long goal) {
    std::optional<long> last_width;
    for (; goal <= 2 * full_goal_ + most_lost_bits;
         goal = goal < full_goal_ ? std::min(goal * 3 / 2, full_goal_) : goal * 3 / 2) {
      // Moments that are refuted end the search here, and do not pass for a missing rule.
      integration_.integral(goal);
      Rule<Ball> enclosed;
      try {
        enclosed = integration_.enclosed(rule(n), goal);
      } catch (const CoarseMoments&) {
        break;
      } catch (const NoSuchRule&) {
        if (info(kind_).nodes != Nodes::extension) throw;
        return {Verdict::no_rule, goal};
      }
      if (certainly_exact(rule(n), f_.source())) return {Verdict::below, goal};
      const Ball error = integration_.error_of(enclosed, goal);
      if (!is_finite(error)) continue;
      const Ball tolerance = tolerance_at(goal);
      if (certainly_less(absolute(error), tolerance)) return {Verdict::below, goal, error};
      if (certainly_less(tolerance, absolute(error))) return {Verdict::not_below, goal, error};
      const long width = exponent_of(radius(error));
      const bool has_stalled = goal > full_goal_ && last_width && width >= *last_width;
      if (has_stalled || width < tolerance_exponent_ - tie_bits) break;
      last_width = width;
    }
    return {Verdict::undecided, goal};
  }

  Ball tolerance_at(long goal) const { return BallField{goal + tie_bits}.from(tolerance_); }

  /// Sharpens the error, and finds how far the rule may be rounded.
  void describe(NodeCount& count) {
    const Trial& found = trial(count.n);
    const long goal = std::max(found.goal, full_goal_) + first_goal;
    const Rule<Ball> enclosed = integration_.enclosed(rule(count.n), goal);
    const Ball error = integration_.error_of(enclosed, goal);
    if (is_finite(error) && certainly_less(radius(error), radius(found.error))) {
      count.error = proved_number(error, decimal_grid(error_digits));
    }
    for (long failed = 0, passed = goal; passed > failed + 1;) {
      const long bits = (failed + passed) / 2;
      const Ball rough = integration_.error_of(blurred(enclosed, bits), goal);
      if (is_finite(rough) && certainly_less(absolute(rough), tolerance_at(goal))) {
        count.bits = passed = bits;
      } else {
        failed = bits;
      }
    }
  }

  void check_followers(NodeCount& count) {
    auto next = std::upper_bound(sizes_.begin(), sizes_.end(), count.n);
    for (int checked = 0; checked < followers && next != sizes_.end(); ++checked, ++next) {
      if (trial(*next).verdict != Verdict::not_below) continue;
      count.warnings.push_back(concat("the error does not fall steadily: that of N = ", *next,
                                      " is above the tolerance again"));
      return;
    }
  }

  /// Names the undecided rules below `end`, if there are any.
  std::string doubt_below(int end) const {
    std::vector<int> open;
    for (const auto& [n, tried] : trials_) {
      if (n < end && tried.verdict == Verdict::undecided) open.push_back(n);
    }
    if (open.empty()) return {};
    return concat("the error of N = ", open[0],
                  open.size() > 1 ? concat(", and of ", open.size() - 1, " more,") : "",
                  " cannot be told from the tolerance",
                  integration_.has_moments_only() ? " with these moments" : "");
  }

  std::string last_error() const {
    const auto last = std::find_if(trials_.rbegin(), trials_.rend(), [](const auto& entry) {
      return entry.second.verdict == Verdict::not_below;
    });
    if (last == trials_.rend()) return {};
    return concat("; the error of N = ", last->first, " is about ",
                  proved_number(last->second.error, decimal_grid(2)).midpoint);
  }

  Weight weight_;
  Integrand f_;
  Kind kind_;
  std::vector<int> sizes_;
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

Rounding fit_rounding(NodeCount& count, const std::optional<Rounding>& asked) {
  const Rounding rounding = asked.value_or(Digits{});
  const Grid grid = grid_of(rounding);
  std::string cure;
  if (count.bits) {
    // Rounding to D digits changes a number by at most 5 / 10^D of its size, and to p bits by 2^-p.
    const int digits = static_cast<int>((*count.bits * 30103 + 169'897) / 100'000);
    if (grid.digits >= (grid.base == 10 ? digits : *count.bits)) return rounding;
    if (!asked && digits <= limits::digits) return Digits{digits};
    cure = concat("; with --digits ", digits, " it is");
  }
  count.warnings.push_back("once it is rounded, the rule is not proved to meet the tolerance" +
                           cure);
  return rounding;
}

}  // namespace quadtables::engine
