// Writes results so that a file appears whole or not at all. Failures throw InvalidInput.
#pragma once

#include <string>
#include <vector>

namespace quadtables::cli {

struct OutputFile {
  /// Empty or "-" for standard output.
  std::string path;
  std::string contents;
};

/// Fails now if writing would fail for want of a folder or of permission, or if it would replace
/// one of the `inputs`.
void require_writable(const std::string& path, const std::vector<std::string>& inputs = {});

/// Makes the folder, with its parents, unless it is there.
void make_folder(const std::string& path);

/// No file is replaced until all are written beside their places. A signal waits until then.
void write_files(const std::vector<OutputFile>& files);

}  // namespace quadtables::cli
