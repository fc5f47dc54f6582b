// Checks numbers one by one against the entries of some rules, as a spelling checker does words.
#pragma once

#include <unordered_map>
#include <vector>

#include "judge/truth.hpp"
#include "locate/catalog.hpp"
#include "locate/numbers.hpp"

namespace quadtables::engine {

class Dictionary {
 public:
  /// Adds the nodes and weights of a rule in a customary frame.
  void add(const Candidate& candidate, EnclosedRule& rule);

  /// Tells each number that is one slip from an entry what it may have meant.
  void suggest(Numbers& numbers) const;

  /// The readings of those numbers among `positions`, in no table, whose slip is beyond chance.
  /// `tries` counts the numbers that might have had it. It takes them.
  std::vector<Reading> misspelt(Numbers& numbers, std::span<const int> positions,
                                Digits10 tries) const;

 private:
  struct Word {
    Spelling spelling;
    Approx value;
    Candidate candidate;
    Quantity quantity;
    int index;
    bool is_plain;
    /// The candidate's.
    Digits10 cost;
  };

  struct Match {
    const Word* word;
    Slip slip;
    Digits10 evidence;
  };

  std::optional<Match> match(const Number& number) const;

  /// By their decade and their first digits.
  std::unordered_multimap<long, Word> words_;
  /// Those of Legendre's rules with two and three nodes, which a slip in any place may spoil.
  std::vector<Word> tiny_;
};

}  // namespace quadtables::engine
