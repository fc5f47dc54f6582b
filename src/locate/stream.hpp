// The numbers of a file that may be entries of a table, in order, and which of them are taken.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "locate/catalog.hpp"
#include "reader/literal.hpp"

namespace quadtables::engine {

/// Short integers other than 0 are mostly indices and counts, so they have no position in the
/// stream. They are looked at only where a table has a hole.
class Stream {
 public:
  explicit Stream(std::vector<const Literal*> literals);

  int size() const { return static_cast<int>(items_.size()); }
  bool has(long position) const { return position >= 0 && position < size(); }
  const Literal& operator[](int position) const { return *literals_[items_[position].token]; }
  Approx magnitude(int position) const { return items_[position].size; }
  Approx value(int position) const;
  /// How far the printed digits let it be from the truth; 0 for a short number such as 0.5.
  Approx unit(int position) const { return items_[position].unit; }

  /// A token is an index into all the literals, integers included.
  int token(int position) const { return items_[position].token; }
  std::span<const Literal* const> tokens() const { return literals_; }
  bool token_is_taken(int token) const { return taken_[token]; }
  void set_taken(int token, bool taken) { taken_[token] = taken; }
  bool is_free(long position) const { return has(position) && !taken_[items_[position].token]; }

  /// Whether the magnitude there is the expected one, to that fraction of its scale or to its unit.
  bool matches(int position, const Expected& expected, double tolerance) const;
  Approx distance(int position, const Expected& expected) const;
  /// About the digits by which the agreement beats chance.
  double evidence(int position, const Expected& expected) const;

  /// A few free positions that match to about 1%, nearest to `position`; closer matches first.
  std::vector<int> free_near(const Expected& expected, int position) const;

 private:
  struct Item {
    Approx size;
    Approx unit;
    int token;
  };
  using Buckets = std::unordered_map<long, std::vector<int>>;

  std::vector<const Literal*> literals_;
  std::vector<Item> items_;
  std::vector<bool> taken_;
  /// Positions by the logarithm of their magnitude, finely and coarsely.
  Buckets fine_;
  Buckets coarse_;
};

/// A decimal, a fraction, or an integer so long that it may be a decimal which lost its point.
bool may_be_entry(const Literal& literal);

}  // namespace quadtables::engine
