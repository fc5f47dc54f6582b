#include "cli/memory.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>

#include <quadtables/engine/flint.hpp>

#include "cli/commands.hpp"

namespace quadtables::cli {
namespace {

void* checked(void* block, std::size_t size) {
  if (block == nullptr && size > 0) exit_out_of_memory();
  return block;
}

void* allocate(std::size_t size) { return checked(std::malloc(size), size); }
void* reallocate(void* block, std::size_t size) { return checked(std::realloc(block, size), size); }
void* allocate_zeros(std::size_t count, std::size_t size) {
  return checked(std::calloc(count, size), count == 0 ? 0 : size);
}

}  // namespace

void exit_out_of_memory() {
  // A second thread that runs out waits here for the end.
  static std::mutex first;
  first.lock();
  std::fputs("quadtables: out of memory; lower n, the digits or --threads\n", stderr);
  // No file is half written: results are complete before the first is opened.
  ::_exit(bad_input);
}

void guard_allocations() {
  mp_set_memory_functions(
      allocate, [](void* block, std::size_t, std::size_t size) { return reallocate(block, size); },
      [](void* block, std::size_t) { std::free(block); });
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
}

}  // namespace quadtables::cli
