// A libFuzzer target: whatever the bytes, the readers answer or throw an Error, and nothing else.
#include <cstdint>
#include <cstdlib>

#include <quadtables/engine.hpp>

#include "reader/moment_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace quadtables::engine;
  static Verifier verifier({.execution = {.threads = 1}});
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    read_moments(bytes, false);
  } catch (const Error&) {
    // A refusal is an answer.
  }
  try {
    for (const RuleReport& rule : verifier.check(bytes, "input").rules) {
      for (const EntryReport& entry : rule.entries) {
        if (rule.verdict == Verdict::correct && !entry.passes) std::abort();
      }
    }
  } catch (const Error&) {
    // So is this one.
  }
  return 0;
}
