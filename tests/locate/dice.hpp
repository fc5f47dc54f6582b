// What the verifier's property tests share: seeded choices, and ways to write numbers down.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "arith/concat.hpp"

namespace quadtables::engine {

using Texts = std::vector<std::string>;

/// It has no state: a throw is a function of the seed and of a label. So no input depends on the
/// order in which a compiler evaluates arguments. Equal labels give equal throws; a loop or a
/// callee takes dice of its own, as in `dice("rows")(i)`.
class Dice {
 public:
  explicit constexpr Dice(std::uint64_t seed) : key_(seed) {}

  constexpr Dice operator()(std::uint64_t index) const {
    // The output function of SplitMix64.
    std::uint64_t x = key_ + (index + 1) * 0x9E3779B97F4A7C15;
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
    x = (x ^ x >> 27) * 0x94D049BB133111EB;
    return Dice(x ^ x >> 31);
  }
  constexpr Dice operator()(std::string_view label) const {
    Dice dice = (*this)(label.size());
    for (const unsigned char c : label) dice = dice(c);
    return dice;
  }

  constexpr int below(std::string_view label, long bound) const {
    return static_cast<int>((*this)(label).key_ % bound);
  }
  constexpr bool one_in(std::string_view label, int count) const {
    return below(label, count) == 0;
  }
  template <class Value>
  Value pick(std::string_view label, const std::vector<Value>& values) const {
    return values[below(label, std::ssize(values))];
  }

 private:
  std::uint64_t key_;
};

// A throw that changed the dice would not compile here, and every compiler must agree on the value.
static_assert(static_cast<const Dice&>(Dice(1))("a")(2).below("b", 1'000'000) == 419834);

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
