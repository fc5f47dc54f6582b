// What the verifier's property tests share: seeded choices, and ways to write numbers down.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "arith/concat.hpp"

namespace quadtables::engine {

using Texts = std::vector<std::string>;

class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}
  int below(long bound) { return static_cast<int>(random_() % bound); }
  bool one_in(int count) { return below(count) == 0; }
  template <class Value>
  Value pick(const std::vector<Value>& values) {
    return values[below(std::ssize(values))];
  }

 private:
  std::mt19937 random_;
};

/// How many seeds a property is tried on: `usual`, or QUADTABLES_LAYOUTS.
inline int trials(int usual) {
  const char* more = std::getenv("QUADTABLES_LAYOUTS");
  return more != nullptr ? std::atoi(more) : usual;
}

inline std::string listing(const Texts& values, const std::string& separator, int per_line) {
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i)
    text += values[i] + ((i + 1) % per_line == 0 ? separator + '\n' : separator);
  return text;
}

inline std::string assignments(const std::string& name, const Texts& values) {
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i)
    text += concat("  ", name, '[', i, "] = ", values[i], ";\n");
  return text;
}

}  // namespace quadtables::engine
