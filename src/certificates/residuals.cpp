#include "certificates/residuals.hpp"

#include <algorithm>
#include <mutex>

#include "arith/fixed.hpp"
#include "arith/parallel.hpp"

namespace quadtables::engine {
namespace {

using fixed::Limb;
using fixed::Wide;

/// While |y_k| <= 2, this many limbs add up within a Limb.
constexpr long group = 8;

bool in_domain(const Ball& node, const Ball& weight) {
  return arb_is_exact(node.get()) != 0 && arb_is_exact(weight.get()) != 0 && is_finite(node) &&
         !certainly_less(ball(1), absolute(node)) && certainly_positive(weight) &&
         !certainly_less(ball(1), weight);
}

/// The sum over the nodes of a bound on |U_j(t)| for j < count: the lesser of count and
/// 1 / sqrt(1 - t^2).
Ball amplification(const Balls& nodes, int count) {
  const BallField at{32};
  Ball total;
  for (const Ball& t : nodes) {
    const Ball bound = at.div(ball(1), at.sqrt(at.mul(at.sub(ball(1), t), at.add(ball(1), t))));
    total =
        at.add(total, is_finite(bound) && certainly_less(bound, ball(count)) ? bound : ball(count));
  }
  return total;
}

/// For y_k = w T_k(t): 2t, y_k and y_{k-1}, each rounded down by less than a unit.
struct Terms {
  fixed::Array twice_t;
  fixed::Array current;
  fixed::Array older;
};

Terms first_terms(const Balls& nodes, const Balls& weights, long begin, long end, int width) {
  // Zeros fill the last group.
  const fixed::Array zeros(end - begin + group, width);
  Terms terms = {zeros, zeros, zeros};
  for (long i = begin; i < end; ++i) {
    // T_{-1} = T_1, so the recurrence may start from k = 0.
    const Ball product = exactly.mul(weights[i], nodes[i]);
    if (!fixed::store(terms.twice_t[i - begin], width, scaled(nodes[i], 1)) ||
        !fixed::store(terms.current[i - begin], width, weights[i]) ||
        !fixed::store(terms.older[i - begin], width, product)) {
      throw std::logic_error("a number that was checked to be in range is not");
    }
  }
  return terms;
}

/// Adds up the y_k limb by limb, and steps y_{k+1} = 2t y_k - y_{k-1}.
template <class Width>
void accumulate(Terms& terms, long nodes, Width width, int count, Wide* sums) {
  const Limb* const twice_t = terms.twice_t[0];
  Limb* current = terms.current[0];
  Limb* older = terms.older[0];
  for (int k = 0; k < count; ++k, sums += width) {
    for (long first = 0; first < nodes; first += group) {
      for (int limb = 0; limb < width; ++limb) {
        Limb sum = 0;
        for (long i = first; i < first + group; ++i) sum += current[i * width + limb];
        sums[limb] += sum;
      }
    }
    for (long at = 0; at < nodes * width; at += width) {
      fixed::collect(
          older + at, width, [&](int c) { return fixed::column(twice_t + at, current + at, c); },
          [&](int limb) { return -older[at + limb]; });
    }
    std::swap(current, older);
  }
}

}  // namespace

std::optional<Balls> chebyshev_sums(const Balls& nodes, const Balls& weights, int count, int width,
                                    const Execution& execution) {
  if (width < 2 || width > fixed::max_width || nodes.size() != weights.size() ||
      !std::equal(nodes.begin(), nodes.end(), weights.begin(), in_domain)) {
    return {};
  }

  // Integer sums are exact, so the order in which the threads add does not matter.
  std::vector<Wide> totals(static_cast<long>(count) * width);
  std::mutex mutex;
  parallel_ranges(std::ssize(nodes), width > 16 ? 8 : 64, execution, "proof",
                  [&](long begin, long end) {
                    Terms terms = first_terms(nodes, weights, begin, end, width);
                    std::vector<Wide> sums(totals.size());
                    fixed::with_width(width, [&](auto known_width) {
                      accumulate(terms, end - begin, known_width, count, sums.data());
                    });
                    const std::lock_guard lock(mutex);
                    for (std::size_t j = 0; j < sums.size(); ++j) totals[j] += sums[j];
                  });

  // Each of the k + 1 roundings behind y_k is below width + 4 units, and is amplified by a U_j.
  const BallField at{32};
  const Ball per_step =
      scaled(at.mul(amplification(nodes, count), ball(width + 4)), -fixed::bits_of(width));
  Balls sums(count);
  parallel_each(count, 512, execution, {}, [&](long k) {
    sums[k] = widened(fixed::load(&totals[k * width], width), at.mul(per_step, ball(k + 1)));
  });
  return sums;
}

}  // namespace quadtables::engine
