// The numbers of a file as the search sees them: by position, by list and by value.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "locate/evidence.hpp"

namespace quadtables::engine {

constexpr int nowhere = -1;

/// The text of one file, and its numbers.
struct Page {
  std::u32string_view text;
  std::span<const Literal> literals;
};

struct Number {
  Approx value;
  /// How far its printed digits let it be from the truth; 0 for a short number such as 0.5.
  Approx unit;
  const Literal* literal;
  int list;
  /// Its place in the list.
  int rank;
  /// The constant of a small rule from which it is one slip away, and the evidence for that.
  Approx meant = 0;
  Digits10 meant_evidence = 0;
  bool is_taken = false;
  /// If it is a node of a nested rule, which the other rules of the nest may share: the size of
  /// that rule.
  int nest = 0;

  bool is_shared_with(int rule_size) const { return nest != 0 && nest != rule_size; }
  const Setting& setting() const { return literal->setting; }
  Role role() const { return setting().role; }
  int digits() const { return significant_digits(*literal); }
  bool is_integer() const { return literal->form == Literal::Form::integer; }
  /// Neither an index, a count nor padding, and in no table.
  bool is_loose() const { return !is_taken && !is_integer() && value != 0; }
};

class Numbers {
 public:
  /// Comments are searched apart, so that an old value in one never stands in for a live entry.
  Numbers(std::span<const Page> pages, bool in_comments);

  int size() const { return static_cast<int>(all_.size()); }
  const Number& operator[](int at) const { return all_[at]; }
  Number& operator[](int at) { return all_[at]; }
  /// The positions in each list.
  const std::vector<std::vector<int>>& lists() const { return lists_; }
  /// What it costs that a table might stand anywhere.
  Digits10 tries() const;

  /// Whether a loose number has three digits or more.
  bool has_long_one() const;
  /// The positions of those that are no integers, between two places of the text.
  std::vector<int> decimals(std::size_t begin = 0, std::size_t end = SIZE_MAX) const;

  void take(std::span<const int> positions) {
    for (const int at : positions) all_[at].is_taken = true;
  }

  /// The position so many places on in the same list, or nowhere.
  int step(int at, int places) const;
  /// The strongest joint between two numbers of one list.
  Joint joint(int from, int to) const;
  std::u32string_view name(int at) const { return text_of(at, all_[at].setting().name); }
  /// Whether the two have one role, and are arguments of the same function or of none.
  bool are_alike(int one, int other) const;
  bool are_on_one_line(int one, int other) const;
  /// Whether no more than `reach` numbers stand between them, tables and padding aside.
  bool are_neighbours(int one, int other) const;

  /// The nearest numbers of about this magnitude that `accept` takes, after
  /// and before `at`. Either may be nowhere.
  std::array<int, 2> find(Approx value, int at, const std::function<bool(const Number&)>& accept);

 private:
  std::u32string_view text_of(int at, Span span) const;

  std::vector<Number> all_;
  std::vector<std::vector<int>> lists_;
  /// Each text, and the position past its numbers.
  std::vector<std::pair<std::u32string_view, int>> texts_;
  /// Positions by the logarithm of the magnitude; empty until it is needed.
  std::vector<std::pair<int, int>> by_size_;
};

}  // namespace quadtables::engine
