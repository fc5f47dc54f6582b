// The values that one column of a table should hold, and how well a number fits each.
#pragma once

#include <optional>
#include <vector>

#include "locate/numbers.hpp"

namespace quadtables::engine {

class Targets {
 public:
  /// In the order of the rule. In a symmetric rule, entry i and entry n - 1 - i are twins.
  Targets(std::vector<Approx> values, bool symmetric);

  int size() const { return static_cast<int>(values_.size()); }
  /// The entries of a table that leaves out one of each pair of twins.
  int half_size() const { return symmetric_ ? (size() + 1) / 2 : size(); }
  Approx value(int index) const { return values_[index]; }
  bool is_plain(int index) const { return worths_[index] < threshold::plain; }
  /// Of the entry nearest to the number.
  bool is_plain(const Number& number) const { return is_plain(nearest(number)); }
  /// Whether it is a value that only a quadrature rule is likely to hold.
  bool is_telling(int index) const { return worths_[index] > threshold::famous; }
  /// Itself, if it has none.
  int twin(int index) const { return symmetric_ ? size() - 1 - index : index; }
  bool is_centre(int index) const { return symmetric_ && twin(index) == index; }

  /// The entries that have the value of this one, itself among them.
  std::span<const int> equals(int index) const;

  int nearest(const Number& number) const;
  /// Whether the number is that entry beyond doubt.
  bool is_same(const Number& number, int index) const;
  /// The evidence that the number is that entry; nothing if it does not agree with it.
  std::optional<Digits10> agreement(const Number& number, int index) const;
  /// Whether it is one slip away, in its digits, its exponent or its sign.
  bool is_slip(const Number& number, int index) const;
  /// Whether it agrees, or is a slip.
  bool resembles(const Number& number, int index) const;

 private:
  int nearest(Approx value) const;

  std::vector<Approx> values_;
  bool symmetric_;
  /// The distance to the next other value, or to 0.
  std::vector<Approx> gaps_;
  std::vector<Digits10> worths_;
  std::vector<int> ascending_;
  /// Filled as they are needed.
  mutable std::vector<Spelling> spellings_;
};

}  // namespace quadtables::engine
