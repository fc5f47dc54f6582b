// A libFuzzer target: whatever the text, a formula is refused or can be used, and its echo is safe.
#include <cstdint>
#include <cstdlib>

#include <quadtables/engine/error.hpp>

#include "formula/formula.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace quadtables::engine;
  std::optional<Formula> formula;
  try {
    formula.emplace(std::string_view(reinterpret_cast<const char*>(data), size), 'x');
  } catch (const InvalidInput&) {
    return 0;
  }
  const std::string& text = formula->text();
  if (text.find_first_of("'\"\\\n$%<&") != text.npos || text.find("*/") != text.npos) std::abort();

  const Ball point = Formula(text, 'x').value_at(rational(1, 2), 64);
  const ComplexBall around = complex_ball(widened(scaled(ball(1), -1), scaled(ball(1), -8)));
  const ComplexBall value = formula->function().at(around, true, 64);
  if (arb_overlaps(point.get(), real_part(value).get()) == 0) std::abort();
  formula->certainly_even({});
  formula->polynomial();
  return 0;
}
