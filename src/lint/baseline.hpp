// A file of findings that are known, and are not to count.
#pragma once

#include <map>
#include <set>
#include <string>

#include <quadtables/engine/verify.hpp>

namespace quadtables::engine {

/// It knows a finding by its file, rule, code and subject, and so by no line and no sentence.
class Baseline {
 public:
  /// An empty one that is to stand at `path`.
  explicit Baseline(const std::string& path);
  /// Throws InvalidInput unless the file is a baseline of a known version.
  static Baseline read(const std::string& path);

  /// Silences as many findings of each kind as are listed. Returns how many that are listed for
  /// this file are not among them.
  std::size_t apply(FileReport& report) const;

  /// Lists the findings that no comment ignores, and silences them.
  void take(FileReport& report);
  std::string text() const;

 private:
  /// The rule of each finding, and its code with its subject.
  using Keys = std::multiset<std::pair<std::string, std::string>>;

  std::string name_of(const std::string& path) const;

  std::string folder_;
  std::map<std::string, Keys> files_;
};

}  // namespace quadtables::engine
