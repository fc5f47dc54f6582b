// Rules in hardware floats, for recognising a table. Nothing here is proved.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "locate/evidence.hpp"
#include "rules/plan.hpp"

namespace quadtables::engine {

struct Sketch : Rule<Approx> {
  bool is_symmetric = false;
};

Approx approximate_widely(const Ball& x);

/// For each kind and n = 1, 2, ..., the last a and b of the recurrence whose Gauss rule is the
/// n-point rule of that kind. For Kind::gauss that is the weight's own recurrence.
using LastCoefficients = std::map<Kind, Recurrence<double>>;

/// Safe to share between threads.
class Sketcher {
 public:
  explicit Sketcher(Weight weight) : weight_(std::move(weight)) {}

  /// The rule of a RuleRequest, typically to ten digits or more; null if there is none. It stays
  /// valid as long as this object. Nested rules cost as much as their proofs.
  const Sketch* rule(Kind kind, int n);

  /// At least `most` of each, if the weight's moments allow. Empty if it has no recurrence.
  std::shared_ptr<const LastCoefficients> coefficients(int most);

  /// Of a function system, good to a small part of a gap, and far cheaper than its rule.
  const std::vector<double>& starting_nodes(int n);

 private:
  void extend(int n);
  std::optional<Sketch> from_recurrence(const Plan& plan);

  Weight weight_;
  std::mutex mutex_;
  int tried_ = 0;
  std::map<int, std::vector<double>> starting_nodes_;
  std::shared_ptr<const LastCoefficients> last_ = std::make_shared<LastCoefficients>();
  std::map<std::pair<Kind, int>, std::optional<Sketch>> rules_;
};

}  // namespace quadtables::engine
