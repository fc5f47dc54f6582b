// element-rules WAY COUNT: builds and sums COUNT rules of 16 nodes, each on an element of its own.
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string_view>

#include <quadtables.h>
#include <quadtables/integrals.hpp>

namespace {

constexpr int n = 16;

double identity(double x) { return x; }

double singular_in_cpp(double a, double b, double c) {
  return quadtables::log_singular_rule<n>(a, b, c).integrate(identity);
}

double singular_in_c(double a, double b, double c) {
  double nodes[4 * n];
  double weights[4 * n];
  int count = 0;
  quadtables_log_singular_rule(n, 1, a, b, c, nodes, weights, 4 * n, &count);
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += weights[i] * nodes[i];
  return sum;
}

/// With z half a length past the element.
double near_in_cpp(double a, double b, double /*c*/) {
  return quadtables::integrate_log_near<n>(identity, a, b, b + (b - a) / 2);
}

}  // namespace

extern "C" double singular_in_fortran(double a, double b, double c);

int main(int count, char** words) try {
  const std::string_view way = count == 3 ? words[1] : "";
  const auto integral = way == "c++" ? singular_in_cpp
                        : way == "c" ? singular_in_c
#ifdef WITH_FORTRAN
                        : way == "fortran" ? singular_in_fortran
#endif
                        : way == "near" ? near_in_cpp
                                        : nullptr;
  if (integral == nullptr) {
    std::fputs("element-rules: give c++, c, near or, where it is built, fortran; and a count\n",
               stderr);
    return 2;
  }
  const long elements = std::atol(words[2]);
  double sum = 0;
  for (long i = 0; i < elements; ++i) {
    const double a = 1 + 1e-6 * static_cast<double>(i);
    sum += integral(a, 1.125 * a, 1.05 * a);
  }
  std::printf("%.15g\n", sum);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "element-rules: %s\n", error.what());
  return 2;
}
