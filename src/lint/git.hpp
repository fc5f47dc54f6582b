// Asks git which files of a folder it does not ignore.
#pragma once

#include <string>
#include <vector>

namespace quadtables::engine {

/// The tracked and the new files, relative to the folder. A work tree inside it is one entry. Empty
/// if git is missing or fails, the folder is in no work tree, or git ignores all of it.
std::vector<std::string> files_known_to_git(const std::string& folder);

}  // namespace quadtables::engine
