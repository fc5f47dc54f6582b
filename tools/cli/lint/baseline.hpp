// A file of findings that are known, and are not to count.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "formats/findings.hpp"

namespace quadtables::cli {

/// It knows a finding by its file, its rule and its text, and so by no line number.
class Baseline {
 public:
  /// An empty one that is to stand at `path`.
  explicit Baseline(const std::string& path);
  /// Throws InvalidInput unless the file is a baseline of a known version.
  static Baseline read(const std::string& path);

  /// Silences as many findings of each kind as are listed. Returns how many that are listed for
  /// this file are not among `findings`.
  std::size_t apply(const std::string& path, std::vector<formats::Finding>& findings) const;

  /// Lists the findings that no comment ignores, and silences them.
  void take(formats::Outcome& outcome);
  std::string text() const;

 private:
  /// How often each text of each rule is found.
  using Counts = std::map<std::pair<std::string, std::string>, std::size_t>;

  std::string name_of(const std::string& path) const;

  std::filesystem::path folder_;
  std::map<std::string, Counts> files_;
};

}  // namespace quadtables::cli
