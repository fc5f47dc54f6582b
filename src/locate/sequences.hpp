// Tables without nodes, whose entries can only stand in one order: the coefficients of a
// recurrence, and the weights of a rule whose nodes are the whole numbers.
#pragma once

#include <map>
#include <vector>

#include "locate/catalog.hpp"
#include "locate/numbers.hpp"

namespace quadtables::engine {

class Sequences {
 public:
  void add(const Subject& subject, Quantity quantity);

  /// Takes the numbers of each that it finds.
  std::vector<Reading> find(Numbers& numbers) const;

 private:
  /// One of the first terms of a sequence.
  struct Start {
    const Subject* subject;
    Quantity quantity;
    int index;
  };

  std::multimap<double, Start> starts_;
};

}  // namespace quadtables::engine
