// FLINT and Arb, for FLINT 2.9 with Arb 2.23 and for FLINT 3. Every version test is in this file.
#pragma once

// FLINT 3 declares its GMP and MPFR conversions only if these two come first.
#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_q.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_mat.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <arb.h>
#include <arb_hypgeom.h>
#include <arb_mat.h>
#include <arb_poly.h>
#endif

// Modules that few files need are named through this: #include QUADTABLES_ARB_HEADER(acb_calc.h)
// clang-format off
#if __FLINT_RELEASE >= 30000
#define QUADTABLES_ARB_HEADER(name) <flint/name>  // NOLINT(bugprone-macro-parentheses)
#else
#define QUADTABLES_ARB_HEADER(name) <name>  // NOLINT(bugprone-macro-parentheses)
#endif
// clang-format on
