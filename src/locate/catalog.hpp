// The rules that a table might be.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include <quadtables/engine/verify.hpp>

#include "locate/conventions.hpp"

namespace quadtables::engine {

/// What a column should hold, entry by entry.
struct Expected {
  Approx value;
  /// The size against which a difference is small or not: the gap of a node, the size of a weight.
  Approx scale;
  /// Such as 0, 1 or 0.25: finding it in a file says little.
  bool is_round;
  /// Round, or such as 1/3 or 5/9: finding it says a little more.
  bool is_simple;
};

struct Subject;

/// A rule under one map of its nodes.
struct Candidate {
  Subject* subject;
  Kind kind;
  /// As in a RuleRequest.
  int n;
  const NodeMap* map;
  const Sketch* sketch;
  bool symmetric;
  /// Mapped, and indexed as in the rule.
  std::vector<Expected> nodes;

  int size() const { return static_cast<int>(nodes.size()); }
  RuleRequest request() const;
  bool is_fixed_end(int index) const;
  /// The magnitudes under that convention. Empty if it does not apply, or repeats a plainer one.
  const std::vector<Expected>& weights(WeightMap::Scale scale, bool embedded) const;

  mutable std::map<std::pair<WeightMap::Scale, bool>, std::vector<Expected>> weights_cache = {};
};

/// A weight, with the kinds that are tried for it.
struct Subject {
  Weight weight;
  std::vector<Kind> kinds;
  Sketcher sketcher{weight};
  std::vector<NodeMap> maps = node_maps(weight.measure());
  std::map<std::tuple<Kind, int, const NodeMap*>, std::optional<Candidate>> candidates = {};

  bool tries(Kind kind) const;
  /// Null if there is no such rule.
  const Candidate* candidate(Kind kind, int n, const NodeMap& map);
};

/// The nodes of some candidates, by magnitude.
class NodeIndex {
 public:
  struct Hit {
    double size;
    const Candidate* candidate;
    int node;
  };

  /// Adds the rule under each of its maps; `finish` follows the last one.
  void add(Subject& subject, Kind kind, int n);
  void finish();
  std::span<const Hit> between(double low, double high) const;

 private:
  std::vector<Hit> hits_;
};

class Catalog {
 public:
  /// Rules of up to this many nodes are indexed; longer ones are found from runs of their nodes.
  static constexpr int indexed_nodes = 40;
  static constexpr int most_discovered_nodes = 4096;

  /// Throws InvalidInput if the options name no rule.
  explicit Catalog(const VerifyOptions& options);

  const std::vector<Subject*>& subjects() const { return subjects_; }
  /// The short rules of all subjects, or with a given n, those rules alone.
  const NodeIndex& index();
  /// That of a weight which a file names. It joins no other file's search.
  Subject& subject_for(const Weight& weight);

  /// The n that the options give, for this kind.
  std::optional<int> given_n() const { return n_; }

 private:
  std::optional<int> n_;
  std::deque<Subject> owned_;
  std::vector<Subject*> subjects_;
  std::optional<NodeIndex> index_;
};

}  // namespace quadtables::engine
