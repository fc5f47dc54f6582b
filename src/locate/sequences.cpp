#include "locate/sequences.hpp"

#include <algorithm>
#include <cmath>

#include "arith/limits.hpp"
#include "locate/targets.hpp"

namespace quadtables::engine {
namespace {

constexpr int indexed_terms = 4;

/// b[0] is the mass.
std::vector<Approx> terms_of(const Subject& subject, Quantity quantity, int count) {
  if (quantity == Quantity::weight) {
    const Sketch* rule = subject.sketcher.rule(Kind::gauss, subject.fixed_size);
    return rule != nullptr ? rule->weights : std::vector<Approx>();
  }
  const auto all = subject.sketcher.coefficients(count);
  if (all->empty()) return {};
  const std::vector<double>& doubles =
      quantity == Quantity::a ? all->at(Kind::gauss).a : all->at(Kind::gauss).b;
  std::vector<Approx> terms(doubles.begin(), doubles.end());
  if (quantity != Quantity::a) terms[0] = approximate_widely(subject.weight.definition().mass(64));
  for (Approx& term : terms) term = quantity == Quantity::root_of_b ? std::sqrt(term) : term;
  return terms;
}

Approx error_of(const Number& number, Approx term) {
  return std::max<Approx>(number.unit, std::abs(term) * std::pow(10, -threshold::sharp - 1));
}

bool is_term(const Number& number, Approx term) {
  return !number.is_taken && std::abs(number.value - term) <= error_of(number, term);
}

Digits10 evidence_of(const Numbers& numbers, const std::vector<int>& positions,
                     const std::vector<Approx>& terms, int first) {
  Digits10 evidence = 0;
  for (const int at : positions) {
    const Targets term({terms[first++]}, false);
    if (at != nowhere)
      evidence +=
          term.agreement(numbers[at], 0)
              .value_or(term.resembles(numbers[at], 0) ? threshold::same : -threshold::hole);
  }
  return evidence;
}

/// The positions of the terms from `first` on, which the number at `at` starts. A wrong term counts
/// if a right one follows it, or if it is one slip away.
std::vector<int> follow(const Numbers& numbers, const Subject& subject, Quantity quantity,
                        int first, int at, int stride) {
  std::vector<int> positions;
  std::vector<Approx> terms;
  for (int index = first; at != nowhere && index < limits::recurrence_nodes;
       at = numbers.step(at, stride), ++index) {
    if (index + 1 >= std::ssize(terms)) terms = terms_of(subject, quantity, index + 2);
    if (index >= std::ssize(terms) || numbers[at].is_taken || numbers[at].role() == Role::operand)
      break;
    const int next = numbers.step(at, stride);
    const bool goes_on = next != nowhere && index + 1 < std::ssize(terms) &&
                         is_term(numbers[next], terms[index + 1]);
    const bool is_slip = Targets({terms[index]}, false).resembles(numbers[at], 0) &&
                         (next == nowhere || index + 1 == subject.fixed_size);
    if (!is_term(numbers[at], terms[index]) && !is_slip &&
        !(goes_on && numbers[at].is_loose() && (index > 0 || quantity <= Quantity::a))) {
      if (!positions.empty()) break;
      positions.push_back(nowhere);
      continue;
    }
    positions.push_back(at);
  }
  return positions;
}

}  // namespace

void Sequences::add(const Subject& subject, Quantity quantity) {
  const std::vector<Approx> terms = terms_of(subject, quantity, indexed_terms);
  for (int index = 0; index < std::min<long>(indexed_terms, std::ssize(terms)); ++index) {
    if (worth_of(terms[index], 0) > threshold::famous)
      starts_.emplace(terms[index], Start{&subject, quantity, index});
  }
}

std::vector<Reading> Sequences::find(Numbers& numbers) const {
  std::vector<Reading> readings;
  for (int at = 0; at < numbers.size(); ++at) {
    const Number& number = numbers[at];
    if (!number.is_loose() || number.digits() <= threshold::sharp) continue;
    const auto hit =
        starts_.lower_bound(static_cast<double>(number.value - error_of(number, number.value)));
    if (hit == starts_.end() || !is_term(number, hit->first)) continue;
    const auto [subject, quantity, index] = hit->second;
    for (int stride = 1; stride <= threshold::most_stride; ++stride) {
      int first = 0;
      while (numbers.step(at, (first - index) * stride) == nowhere) ++first;
      const std::vector<int> positions = follow(numbers, *subject, quantity, first,
                                                numbers.step(at, (first - index) * stride), stride);
      const bool is_rule = quantity == Quantity::weight;
      const long count = std::ssize(positions) - std::ranges::count(positions, nowhere);
      if (is_rule ? count != subject->fixed_size : first > 1 || count <= indexed_terms) continue;
      if (evidence_of(numbers, positions, terms_of(*subject, quantity, 0), first) <
          subject->cost + numbers.tries() + threshold::proof)
        continue;
      // The a and the b of one weight are one table.
      const bool joins =
          !readings.empty() &&
          &readings.back().rule.weight.definition() == &subject->weight.definition() &&
          readings.back().columns.size() == 1 && readings.back().columns[0].quantity != quantity;
      if (!joins)
        readings.push_back(
            {.rule = {subject->weight}, .holding = is_rule ? Holding::table : Holding::recurrence});
      Reading& reading = readings.back();
      reading.rule.n = std::max(reading.rule.n, first + static_cast<int>(positions.size()));
      reading.columns.push_back({quantity});
      if (quantity == Quantity::root_of_b) reading.conventions.emplace_back("square-roots-of-b");
      for (const int position : positions) {
        if (position != nowhere) {
          reading.columns.back().entries.push_back({first, numbers[position].literal, true});
          numbers[position].is_taken = true;
        }
        ++first;
      }
      break;
    }
  }
  return readings;
}

}  // namespace quadtables::engine
