// From the operands of `verify` to the files that it reads.
#pragma once

#include <string>
#include <vector>

#include "lint/patterns.hpp"

namespace quadtables::engine {

struct Input {
  std::string path;
  /// It is an operand, and was not met in a folder.
  bool is_named = false;
  /// Why a folder could not be listed; else empty.
  std::string error = {};
};

/// In the order of the operands, and within a folder in that of the paths' bytes. A folder yields
/// no link, no special file, nothing that git ignores, no file that is listed already, and none of
/// `own_files`.
std::vector<Input> inputs_of(const std::vector<std::string>& operands, const Patterns& excluded,
                             const std::vector<std::string>& own_files);

/// The same for all spellings of a path.
std::string identity_of(const std::string& path);

bool is_folder(const std::string& operand);

}  // namespace quadtables::engine
