// The end of the command when memory runs out.
#pragma once

namespace quadtables::cli {

/// Writes one line, and exits with the code of a passed limit. It allocates nothing.
[[noreturn]] void exit_out_of_memory();

/// GMP, MPFR and FLINT abort when an allocation fails. This has them exit as above. Call it before
/// any thread starts.
void guard_allocations();

}  // namespace quadtables::cli
