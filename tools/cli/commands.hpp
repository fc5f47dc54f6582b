// The commands. Each returns its exit code, or throws an engine::Error.
#pragma once

#include <functional>
#include <string_view>

#include "cli/arguments.hpp"

namespace quadtables::cli {

enum ExitCode : int { done = 0, wrong_table = 1, bad_input = 2, unproved = 3 };

ExitCode run_rule(const Arguments& arguments);
ExitCode run_poly(const Arguments& arguments);
ExitCode run_recurrence(const Arguments& arguments);
ExitCode run_moments(const Arguments& arguments);
ExitCode run_integrate(const Arguments& arguments);
ExitCode run_tables(const Arguments& arguments);
ExitCode run_verify(const Arguments& arguments);

engine::Weight weight_of(const Arguments& arguments);
engine::Digits digits_of(const Arguments& arguments);
void forbid_both(const Arguments& arguments, const std::string& one, const std::string& other);

struct Result {
  std::string text;
  /// They go to standard error, once the text is written.
  std::vector<std::string> warnings = {};
};

/// Checks the output before the work, and writes it after.
ExitCode produce(const Arguments& arguments,
                 const std::function<Result(const engine::Execution&)>& work);

/// One line on standard error.
void complain(std::string_view message);

}  // namespace quadtables::cli
