// Owners of FLINT and Arb values. Arithmetic is FLINT's, through get().
#pragma once

#include <utility>

#include <quadtables/engine/flint.hpp>

namespace quadtables::engine {

/// A FLINT value with copy and move semantics. A new one is zero.
template <class Traits>
class Owned {
 public:
  using Raw = typename Traits::Raw;

  Owned() noexcept { Traits::init(&raw_); }
  Owned(const Owned& other) : Owned() { Traits::copy(&raw_, &other.raw_); }
  Owned(Owned&& other) noexcept : Owned() { std::swap(raw_, other.raw_); }
  Owned& operator=(Owned other) noexcept {
    std::swap(raw_, other.raw_);
    return *this;
  }
  ~Owned() { Traits::clear(&raw_); }

  Raw* get() noexcept { return &raw_; }
  const Raw* get() const noexcept { return &raw_; }

 private:
  Raw raw_;
};

namespace detail {

// FLINT's inline functions have internal linkage, so they cannot be template arguments of a type
// that crosses translation units.
#define QUADTABLES_FLINT_TRAITS(Name, Struct, prefix)                      \
  struct Name {                                                            \
    using Raw = Struct;                                                    \
    static void init(Raw* value) { prefix##_init(value); }                 \
    static void clear(Raw* value) { prefix##_clear(value); }               \
    static void copy(Raw* to, const Raw* from) { prefix##_set(to, from); } \
  }

QUADTABLES_FLINT_TRAITS(RationalTraits, fmpq, fmpq);
QUADTABLES_FLINT_TRAITS(PolynomialTraits, fmpq_poly_struct, fmpq_poly);
QUADTABLES_FLINT_TRAITS(PiFunctionTraits, fmpz_poly_q_struct, fmpz_poly_q);
QUADTABLES_FLINT_TRAITS(BallTraits, arb_struct, arb);
QUADTABLES_FLINT_TRAITS(ComplexBallTraits, acb_struct, acb);

}  // namespace detail

using Rational = Owned<detail::RationalTraits>;        ///< fmpq
using Polynomial = Owned<detail::PolynomialTraits>;    ///< fmpq_poly
using PiFunction = Owned<detail::PiFunctionTraits>;    ///< fmpz_poly_q whose variable is pi^2
using Ball = Owned<detail::BallTraits>;                ///< arb
using ComplexBall = Owned<detail::ComplexBallTraits>;  ///< acb

}  // namespace quadtables::engine
