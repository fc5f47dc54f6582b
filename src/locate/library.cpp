#include "locate/library.hpp"

#include <algorithm>

#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

/// The rules of two and three nodes; of Legendre's also longer ones, Lobatto's, and those on
/// [0, 1].
void add_words(Dictionary& dictionary, const Subject& subject) {
  Enclosures enclosures({.threads = 1});
  const std::size_t variants = subject.is_commonest ? 2 : 1;
  constexpr std::array spelled_kinds = {Kind::gauss, Kind::lobatto};
  for (int n = 2;
       n <= (subject.is_commonest ? threshold::spelled_nodes : 3) && !subject.description().given;
       ++n) {
    for (const Kind kind : std::span(spelled_kinds).first(variants)) {
      for (const Frame& frame : std::span(subject.frames).first(variants)) {
        if (const auto rule = candidate_of(subject, kind, n, frame))
          dictionary.add(*rule, enclosures.of(rule->request()));
      }
    }
  }
}

/// The rules of a common weight that cost too much for every start.
void add_costly_rules(Index& index, const Subject& subject) {
  for (int n = indexed_nodes(subject, Kind::gauss) + 1; n <= threshold::indexed_rare; ++n)
    index.add(subject, Kind::gauss, n);
  for (const KindInfo& kind : kinds()) {
    for (const int size : kind.sizes) {
      // The shortest go by other names too.
      if (subject.is_commonest && size > 7 && size <= threshold::indexed_legendre)
        index.add(subject, kind.kind, size);
    }
  }
}

}  // namespace

bool Library::allows(const Weight& weight) const {
  const Description& named = description_of(weight);
  if (options_.parameters.empty()) return options_.weight.empty() || options_.weight == named.name;
  return std::ranges::any_of(subjects_, [&](const Subject& subject) {
    return command_words(subject.description()) == command_words(named);
  });
}

const Library::Common& Library::common() const {
  std::call_once(has_common_, [this] {
    for (const Subject& subject : subjects_) {
      if (!subject.is_rare()) common_.index.add_short_rules(subject);
      if (subject.cost <= threshold::other_weight && subject.fixed_size == 0)
        add_words(common_.dictionary, subject);
    }
    const Kind kind = options_.kind.value_or(Kind::gauss);
    const int n = options_.n.value_or(0);
    if (subjects_.size() == 1 && n > indexed_nodes(subjects_[0], kind))
      common_.index.add(subjects_[0], kind, n);
    common_.index.finish();
  });
  return common_;
}

const Library::Rare& Library::rare() const {
  std::call_once(has_rare_, [this] {
    for (const Subject& subject : subjects_) {
      if (subject.is_rare()) {
        rare_.index.add_short_rules(subject);
      } else if (subject.fixed_size == 0) {
        add_costly_rules(rare_.index, subject);
      }
      if (subject.fixed_size == 0)
        rare_.tiers[subject.is_rare() ? 2 : subject.is_classical ? 0 : 1].add(subject);
      if (subject.conventions.has_weights_alone) rare_.sequences.add(subject, Quantity::weight);
      // The coefficients of the classical weights are everyday numbers.
      if (subjects_.size() > 1 && (subject.is_classical || subject.is_rare())) continue;
      for (const Quantity quantity : {Quantity::a, Quantity::b, Quantity::root_of_b})
        rare_.sequences.add(subject, quantity);
    }
    rare_.index.finish();
  });
  return rare_;
}

}  // namespace quadtables::engine
