// Built with -O3 -ffast-math: text is converted at run time as the C library reads it, at every
// exponent of the stated range.
#include <cstdio>
#include <cstdlib>

#include <quadtables/detail/decimal.hpp>

int main() {
  using quadtables::detail::from_decimal;
  int failures = 0;
  for (int exponent = -30; exponent <= 9; ++exponent) {
    for (int lead = 10; lead <= 99; ++lead) {
      char text[64];
      std::snprintf(text, sizeof text, "%d.%d0000000271828182845904523536e%+03d", lead / 10,
                    lead % 10, exponent);
      if (from_decimal<float>(text) != std::strtof(text, nullptr) ||
          from_decimal<double>(text) != std::strtod(text, nullptr) ||
          from_decimal<long double>(text) != std::strtold(text, nullptr)) {
        std::printf("%s is misread\n", text);
        ++failures;
      }
    }
  }
  return failures == 0 ? 0 : 1;
}
