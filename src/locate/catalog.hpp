// The rules that a table might be, and the customary ways to write them.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include <quadtables/engine/verify.hpp>

#include "judge/reading.hpp"
#include "locate/sketch.hpp"
#include "weights/function_system.hpp"

namespace quadtables::engine {

/// A NodeMap, with the conventions that it is reported as.
struct Frame {
  NodeMap map = {};
  std::vector<std::string> names = {};
  Approx offset = approximate(map.offset);
  Approx slope = approximate(map.slope(64));
};

/// A WeightMap likewise.
struct Scale {
  WeightMap map = {};
  std::vector<std::string> names = {};
};

/// A weight function.
struct Subject {
  /// It has Gauss rules or, if `all_kinds`, all that are sought unaided. A kind with prescribed
  /// nodes is sought only if it is `asked`, and then alone.
  Subject(Weight its_weight, Digits10 its_cost, bool all_kinds, std::optional<Kind> asked = {});

  const Description& description() const { return description_of(weight); }
  bool is_rare() const { return cost >= threshold::rare_weight; }

  Weight weight;
  /// The digits of evidence that make up for how seldom codes hold its rules.
  Digits10 cost;
  const Conventions& conventions = family_named(description().name).conventions;
  bool is_system = system_of(weight) != nullptr;
  /// The number of nodes, if the weight has rules of one size alone; else 0.
  int fixed_size = fixed_size_of(weight);
  /// Its recurrence costs next to nothing.
  bool is_classical = !is_system && weight.measure().pearson();
  /// It is Legendre's weight, which gets the most thorough search.
  bool is_commonest = description().parameters.empty() && !conventions.variants.empty() &&
                      conventions.variants[0].frequency == Frequency::commonest;
  /// Its Gauss nodes are cosines of equal steps, as are the points of any circle.
  bool is_chebyshev = false;
  /// The standard deviation of a classical weight; else 0.
  double spread = 0;
  std::vector<Kind> kinds;
  /// The identity first.
  std::vector<Frame> frames;
  /// The one that a change of variable demands first.
  std::vector<Scale> scales;
  mutable Sketcher sketcher{weight};
};

/// A rule in a frame.
struct Candidate {
  const Subject* subject;
  Kind kind;
  /// As in a RuleRequest.
  int n;
  const Sketch* sketch;
  /// Null if the frame is fitted to the table.
  const Frame* frame;
  Approx offset;
  Approx slope;

  int size() const { return static_cast<int>(sketch->nodes.size()); }
  RuleRequest request() const { return {subject->weight, n, kind}; }
  Approx node(int index) const;
  bool is_symmetric() const { return sketch->is_symmetric; }
  bool is_fixed_end(int index) const;
  /// Whether it holds the nodes of a shorter rule.
  bool is_nested() const { return info(kind).nodes == Nodes::extension; }
  /// The tries that it stands for.
  Digits10 cost() const;
  /// Another rule of the weight, in the same frame. Nothing if there is none.
  std::optional<Candidate> sibling(Kind its_kind, int its_n) const;
  /// "legendre, Lobatto, N=5"
  std::string title() const;
};

/// Nothing if there is no such rule.
std::optional<Candidate> candidate_of(const Subject& subject, Kind kind, int n, const Frame& frame);

/// The weights that the options allow. Throws InvalidInput if they name no rule.
std::deque<Subject> subjects_of(const VerifyOptions& options);

}  // namespace quadtables::engine
