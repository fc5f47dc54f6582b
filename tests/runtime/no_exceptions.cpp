// Built with -fno-exceptions: right arguments give their integrals, and wrong ones NaN.
#include <cmath>
#include <cstdio>
#include <cstring>

#include <quadtables/integrals.hpp>
#include <quadtables/lookup.hpp>

int main() {  // NOLINT(bugprone-exception-escape): there are none.
  using namespace quadtables;
  const auto one = [](double) { return 1.0; };
  const auto logarithm = [](double, double d) { return std::log(std::abs(d)); };
  const auto names = [](const char* error, const char* cause) {
    return error != nullptr && std::strstr(error, cause) != nullptr;
  };
  const bool checks[] = {
      std::abs(integrate_log<4>(one, 0, 2, 1) + 2) < 1e-14,
      std::abs(integrate_log_mixed<4>(logarithm, 0, 2, 1) + 2) < 1e-14,
      std::abs(integrate_log_near<4>(one, 0, 2, 1) + 2) < 1e-14,
      log_element_rule<4>(0, 2, 1).error == nullptr,
      std::isnan(integrate_log<4>(one, 0, 2, 3)),
      std::isnan(integrate_log_mixed<4>(one, 0, 2, 3)),
      std::isnan(integrate_log_near<4>(one, 0, 2, HUGE_VAL)),
      std::isnan(integrate_cosine<4>(one, 0, HUGE_VAL)),
      std::isnan(log_singular_rule<4>(0, 2, 3).integrate(one)),
      std::isnan(cosine_window_rule<4>(0, HUGE_VAL).integrate(one)),
      names(log_element_rule<4>(0, 2, 3).error, "outside"),
      names(find_log_element_rule(129, 1, 0, 2, 1).error, "1..128"),
  };
  int failures = 0;
  for (const bool& passed : checks) {
    if (passed) continue;
    std::printf("check %td fails\n", &passed - checks);
    ++failures;
  }
  return failures;
}
