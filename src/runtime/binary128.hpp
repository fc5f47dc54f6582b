// IEEE binary128 for Fortran's real128, where the compiler and the C library have it.
#pragma once

#include <cfloat>
#include <cmath>

#include <quadtables/detail/math.hpp>

namespace quadtables::detail {

#if LDBL_MANT_DIG == 113
#define QUADTABLES_HAS_BINARY128
using Binary128 = long double;

#elif defined(__SIZEOF_FLOAT128__) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 26
#define QUADTABLES_HAS_BINARY128
using Binary128 = __float128;

// glibc's libm has these functions, but its header declares them to some compilers only.
Binary128 libm_log(Binary128) __asm__("logf128");
Binary128 libm_log1p(Binary128) __asm__("log1pf128");
Binary128 libm_hypot(Binary128, Binary128) __asm__("hypotf128");
Binary128 libm_atan2(Binary128, Binary128) __asm__("atan2f128");
Binary128 libm_fma(Binary128, Binary128, Binary128) __asm__("fmaf128");
Binary128 libm_nextafter(Binary128, Binary128) __asm__("nextafterf128");

template <>
struct Math<Binary128> {
  static constexpr int digits = 113;
  static bool is_finite(Binary128 x) { return __builtin_isfinite(x) != 0; }
  static Binary128 abs(Binary128 x) { return x <= 0 ? 0 - x : x; }
  static constexpr auto log = libm_log;
  static constexpr auto log1p = libm_log1p;
  static constexpr auto hypot = libm_hypot;
  static constexpr auto atan2 = libm_atan2;
  static constexpr auto fma = libm_fma;
  static constexpr auto nextafter = libm_nextafter;
};
#endif

}  // namespace quadtables::detail
