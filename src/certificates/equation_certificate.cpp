#include "certificates/equation_certificate.hpp"

#include <algorithm>
#include <atomic>

#include "arith/parallel.hpp"
#include "certificates/horner.hpp"
#include "certificates/mirror.hpp"
#include "certificates/taylor_step.hpp"

namespace quadtables::engine {
namespace {

/// 1 / (sigma p_n'^2), which is the weight but for a factor that all roots have in common.
Ball share_of(const Equation& equation, const ProvedRoot& root, const BallField& at) {
  const Ball square = at.mul(root.slope, root.slope);
  return at.div(ball(1), at.mul(equation.sigma(root.x), square));
}

bool is_whole_guess(const Balls& guess, int n, bool symmetric) {
  return std::ssize(guess) == (symmetric ? (n + 1) / 2 : n) &&
         std::all_of(guess.begin(), guess.end(), is_finite);
}

/// The same equation with integer coefficients, by which balls multiply and divide fast.
Pearson without_denominators(Pearson weight) {
  const auto clear = [&](const Rational& x) {
    Rational factor;
    fmpz_set(fmpq_numref(factor.get()), fmpq_denref(x.get()));
    for (Rational& y : weight.sigma) y = y * factor;
    for (Rational& y : weight.tau) y = y * factor;
  };
  for (const Rational& x : weight.tau) {
    if (!is_integer(x)) clear(x);
  }
  return weight;
}

/// As parallel_each, but no task starts once one has returned false.
template <class Task>
bool all_succeed(long count, long size, const Execution& execution, std::string_view stage,
                 const Task& task) {
  std::atomic<bool> all = true;
  parallel_each(count, size, execution, stage, [&](long i) {
    if (all && !task(i)) all = false;
  });
  return all;
}

/// Follows p_n along the guessed nodes.
class Walk {
 public:
  Walk(const Pearson& weight, int n, long bits)
      : aim_(bits),
        at_{equation_working_bits(n, bits)},
        equation_(weight, n, at_.bits),
        stepper_(weight, n, at_.bits) {}

  /// A root near each guess, with its share in place of its weight.
  std::optional<Rule<Ball>> along(const Balls& guess, const Execution& execution) const {
    // Threads share the transfers of a block, and then its roots. The chain between is cheap.
    const long count = std::ssize(guess);
    const long share = std::max(1L, 16384 / at_.bits);
    const long block = 16 * share * thread_count(execution);
    Rule<Ball> rule = {.nodes = Balls(count), .weights = Balls(count)};
    State state = equation_.polynomial_at(midpoint(guess[0]));
    for (long first = 0; first < count; first += block) {
      const long size = std::min(block, count - first);
      const auto for_all = [&](const auto& succeeds) {
        return all_succeed(size, share, execution, {}, [&](long i) { return succeeds(first + i); });
      };

      std::vector<Transfer> transfers(size);
      const auto find_transfer = [&](long i) {
        if (i == 0) return true;
        auto transfer = stepper_.transfer(midpoint(guess[i - 1]), midpoint(guess[i]));
        if (transfer) transfers[i - first] = std::move(*transfer);
        return transfer.has_value();
      };
      if (!for_all(find_transfer)) return {};

      std::vector<State> states(size);
      for (long i = first; i < first + size; ++i) {
        if (i > 0) state = carry(transfers[i - first], state, at_);
        states[i - first] = state;
      }

      const auto find_root = [&](long i) {
        std::optional<ProvedRoot> root = approach(midpoint(guess[i]), std::move(states[i - first]));
        if (!root) return false;
        rule.weights[i] = share_of(equation_, *root, at_);
        rule.nodes[i] = std::move(root->x);
        return true;
      };
      if (!for_all(find_root)) return {};
      report_progress(execution, "proof", static_cast<double>(first + size) / count);
    }
    return rule;
  }

  const Equation& equation() const { return equation_; }

 private:
  /// Takes Newton steps until half of the bits are there. How many is no matter of proof.
  std::optional<ProvedRoot> approach(Ball x, State state) const {
    // The solutions vary over a length of about 2^-rate.
    const long sigma = exponent_of(equation_.sigma(x));
    const long rate = std::max({exponent_of(equation_.tau(x)) - sigma,
                                exponent_of(equation_.sigma_slope(x)) - sigma,
                                (exponent_of(equation_.lambda()) - sigma) / 2});
    for (long steps = bit_length(aim_); steps > 0; --steps) {
      const long closeness = exponent_of(state.slope) - exponent_of(state.value) - rate;
      if (2 * closeness > aim_ + 16 || accuracy_bits(state.value) < 4) break;
      const BallField enough{std::clamp(2 * closeness, 64L, std::max(at_.bits, 64L))};
      Ball next = exactly.sub(x, midpoint(enough.div(state.value, state.slope)));
      const std::optional<Transfer> transfer = stepper_.transfer(x, next);
      if (!transfer) return {};
      state = carry(*transfer, state, at_);
      x = std::move(next);
    }
    return root_near(equation_, x, state, at_);
  }

  long aim_;
  BallField at_;
  Equation equation_;
  Stepper stepper_;
};

/// The whole rule from proved roots and their shares.
std::optional<Rule<Ball>> rule_of_roots(std::optional<Rule<Ball>> rule, const Equation& equation,
                                        const Ball& mass, int n, const std::optional<Ball>& centre,
                                        const BallField& at) {
  if (!rule) return {};

  // Step 4: n disjoint balls, each with a root in it, hold one each. The middle ball must take
  // part, or its weight could be that of another root.
  if (centre) {
    const Ball middle = rule->nodes.back();
    mirror(rule->nodes, rule->weights, n, *centre);
    if (n % 2 == 1) rule->nodes[n / 2] = middle;
  }
  if (!certainly_ascending(rule->nodes)) return {};

  // Step 5: the weights sum to the mass, which gives their common factor, and that the norm of p_n.
  Ball total;
  for (const Ball& share : rule->weights) arb_add(total.get(), total.get(), share.get(), at.bits);
  const Ball factor = at.div(mass, total);
  for (Ball& share : rule->weights) arb_mul(share.get(), share.get(), factor.get(), at.bits);
  const Ball norm = at.div(factor, equation.spacing(n));
  rule->error_constant = at.div(norm, at.gamma(rational(2L * n + 1)));
  return rule;
}

}  // namespace

long equation_working_bits(int n, long bits) {
  // The bound of a step takes up to 44 bits, the errors of n steps add up, and the outer weights
  // vary fast with their nodes.
  return bits + 44 + 5 * bit_length(n) / 4;
}

std::optional<ProvedRoot> root_near(const Equation& equation, const Ball& x, const State& state,
                                    const BallField& at) {
  // All is divided by y'(x), and holds within `reach` of x while y' stays within 1/2 of 1. These
  // are corrections, which need half the bits.
  const BallField low{at.bits / 2 + 16};
  const Ball newton = low.div(state.value, state.slope);
  const Ball reach = widened(Ball(), scaled(newton, 1));
  const Ball around = widened(x, reach);
  const Ball sigma = equation.sigma(around);
  const Ball damping = low.div(equation.tau(around), sigma);
  const Ball force = low.div(low.mul(equation.lambda(), scaled(reach, 1)), sigma);

  // Here |y''| is at most 3/2 |damping| + |force|.
  const Bound change = (Bound(damping) * Bound(3, -1) + Bound(force)) * Bound(reach);
  if (!change.is_below_half()) return {};
  const Ball slope = widened(ball(1), change.exactly());
  const Ball back = low.div(newton, slope);
  ProvedRoot root = {exactly.sub(x, back), state.slope};
  const Ball minus_curvature = low.add(low.mul(damping, slope), force);
  at.addmul(root.slope, state.slope, low.mul(minus_curvature, back));
  return root;
}

std::optional<Rule<Ball>> certify_by_equation(const Pearson& weight, const Ball& mass, int n,
                                              const Balls& guess, const std::optional<Ball>& centre,
                                              long bits, const Execution& execution) {
  if (!is_whole_guess(guess, n, centre.has_value())) return {};
  const Walk walk(weight, n, bits);
  return rule_of_roots(walk.along(guess, execution), walk.equation(), mass, n, centre,
                       {equation_working_bits(n, bits)});
}

std::optional<Rule<Ball>> certify_by_expansion(const Pearson& weight, const Ball& mass, int n,
                                               const Balls& guess,
                                               const std::optional<Ball>& centre, long bits,
                                               const Expansion& expansion,
                                               const Execution& execution) {
  if (!is_whole_guess(guess, n, centre.has_value())) return {};
  const BallField at{std::max(bits + 24, 8L)};
  const long expansion_bits = equation_working_bits(n, bits) + expansion.lost_bits;
  const Equation equation(without_denominators(weight), n, expansion_bits);
  const Horner polynomial(equation.coefficients(), expansion.range, expansion_bits);

  const long count = std::ssize(guess);
  Rule<Ball> rule = {.nodes = Balls(count), .weights = Balls(count)};
  // Newton steps go on until the weight has the bits. How many is no matter of proof.
  const auto find_root = [&](long i) {
    Ball x = guess[i];
    bool found = false;
    for (long known = fixed::limb_bits; known < 8 * at.bits + 256; known *= 2) {
      std::optional<State> state = polynomial.near(x, std::min(known, at.bits));
      if (!state) break;
      for (Ball* y : {&state->value, &state->slope}) arb_set_round(y->get(), y->get(), at.bits);
      if (std::optional<ProvedRoot> root = root_near(equation, x, *state, at)) {
        found = true;
        rule.weights[i] = share_of(equation, *root, at);
        rule.nodes[i] = std::move(root->x);
        if (accuracy_bits(rule.weights[i]) > bits + 2) break;
      }
      x = at.sub(x, at.div(state->value, state->slope));
    }
    return found;
  };
  // A thread is worth its start for about a millisecond of work.
  const long share = 1 + 2'000'000'000 / (n * expansion_bits * at.bits + 2'000'000);
  if (!all_succeed(count, share, execution, "proof", find_root)) return {};
  return rule_of_roots(std::move(rule), equation, mass, n, centre, at);
}

}  // namespace quadtables::engine
