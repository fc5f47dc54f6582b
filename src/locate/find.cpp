#include "locate/find.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "arith/concat.hpp"
#include "locate/discover.hpp"
#include "locate/holes.hpp"
#include "locate/one_point.hpp"
#include "locate/strays.hpp"
#include "locate/weight_search.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

double score_of(const Table& table) {
  double score = 0;
  for (const TableColumn& column : table.columns) score += column.alignment.score;
  return score;
}

/// About the digits by which the table beats chance. Its holes count against a reading, but not
/// against its being there. Each break, and a far column, was picked from many tries.
double surprise_of(const Table& table) {
  const Alignment& nodes = table.nodes().alignment;
  double digits = score_of(table);
  for (const TableColumn& column : table.columns) {
    const Alignment& alignment = column.alignment;
    const double slots = static_cast<double>(alignment.positions.size());
    const int distance = std::abs(alignment.extent().first - nodes.extent().first);
    digits += 0.1 * (slots - alignment.anchors) - alignment.breaks;
    if (distance > (slots + 4) * nodes.stride) digits -= 1 + std::log10(distance);
  }
  return digits;
}

/// Both columns are there, and most of each.
bool is_nearly_whole(const Table& table) {
  return table.has_weights() &&
         std::all_of(table.columns.begin(), table.columns.end(), [](const TableColumn& column) {
           return 10 * column.alignment.anchors >= 7 * std::ssize(column.tokens);
         });
}

bool has_weights_beside(const Table& table) {
  const Alignment& nodes = table.nodes().alignment;
  return table.has_weights() &&
         std::abs(table.columns[1].alignment.extent().first - nodes.extent().first) <=
             2 * std::ssize(nodes.positions) * nodes.stride;
}

/// Nodes such as -1 and 1 stand everywhere, so only weights right beside them make them a table.
bool is_coincidence(const Table& table) {
  const std::vector<Expected>& nodes = table.nodes().expected;
  if (!std::all_of(nodes.begin(), nodes.end(), [](const Expected& x) { return x.is_simple; }))
    return false;
  return !has_weights_beside(table);
}

bool same_numbers(const Table& one, const Table& other) {
  const auto same = [](const Expected& x, const Expected& y) {
    return std::abs(x.value - y.value) <= 1e-8 * x.scale;
  };
  const auto same_column = [&](const TableColumn& x, const TableColumn& y) {
    return std::equal(x.expected.begin(), x.expected.end(), y.expected.begin(), y.expected.end(),
                      same);
  };
  return std::equal(one.columns.begin(), one.columns.end(), other.columns.begin(),
                    other.columns.end(), same_column);
}

std::string flags_of(const Candidate& candidate) {
  return concat("--weight ", command_words(candidate.subject->weight.measure().description()),
                " -n ", candidate.n, " --kind ", info(candidate.kind).name);
}

class Finder {
 public:
  Finder(Stream& stream, const Catalog& catalog) : stream_(stream), catalog_(catalog) {}

  /// Tries the proposals, which all start at one position, and keeps the best if it convinces.
  /// Unless `last_round`, a table with much missing or with far weights waits, lest it take from a
  /// whole one.
  void compete(std::span<const Proposal> rivals, bool last_round) {
    std::vector<Table> tables;
    for (const Proposal& proposal : rivals) {
      if (!tables.empty() && proposal.nodes.score < rivals[0].nodes.score - 3) break;
      if (std::optional<Table> table = assemble(proposal)) tables.push_back(std::move(*table));
    }
    std::set<const Candidate*> whole;
    for (const Table& table : tables) {
      if (is_nearly_whole(table) && has_weights_beside(table)) whole.insert(table.candidate);
    }
    Table* best = nullptr;
    for (Table& table : tables) {
      if (!last_round && !whole.contains(table.candidate)) continue;
      if (best == nullptr || standing(table) > standing(*best) + 1e-3) best = &table;
    }
    if (best == nullptr) return;
    for (const Table& other : tables) {
      if (is_nearly_whole(other) && standing(other) > standing(*best) - 0.3 &&
          !same_numbers(*best, other) && other.candidate->sketch != best->candidate->sketch) {
        best->ambiguity = concat("the digits fit two rules equally well; give ",
                                 flags_of(*best->candidate), " or ", flags_of(*other.candidate));
      }
    }
    set_taken(stream_, *best, true);
    tables_.push_back(std::move(*best));
  }

  std::vector<Table> finish() && {
    std::sort(tables_.begin(), tables_.end(), [](const Table& x, const Table& y) {
      return x.nodes().alignment.extent() < y.nodes().alignment.extent();
    });
    for (Table& table : tables_) find_further_weights(stream_, table);
    for (Table& table : tables_) fill_holes(stream_, table);
    mark_shared_weights();
    drop_strays(stream_, tables_);
    // A stray may have held an entry of a real table.
    for (Table& table : tables_) fill_holes(stream_, table);
    find_one_point_neighbours(stream_, tables_);
    for (Table& table : tables_) {
      for (TableColumn& column : table.columns) find_surplus(stream_, column);
    }
    return std::move(tables_);
  }

 private:
  static double standing(const Table& table) {
    return score_of(table) + (table.is_announced ? 1 : 0);
  }

  int sharp_nodes(const Table& table) const {
    const TableColumn& nodes = table.nodes();
    int count = 0;
    for (std::size_t slot = 0; slot < nodes.expected.size(); ++slot) {
      const int position = nodes.alignment.positions[slot];
      count += position != nowhere && stream_.matches(position, nodes.expected[slot], 1e-6) ? 1 : 0;
    }
    return count;
  }

  bool is_wanted(const Candidate& candidate) const {
    const std::optional<int> n = catalog_.given_n();
    return !n || *n == candidate.n || *n == candidate.size();
  }

  /// The table, with its numbers left free, if it is beyond chance.
  std::optional<Table> assemble(const Proposal& proposal) {
    const Candidate& candidate = *proposal.candidate;
    Alignment nodes = proposal.nodes;
    for (int& position : nodes.positions) {
      if (position != nowhere && !stream_.is_free(position)) position = nowhere;
    }
    const std::vector<Expected> expected = in_order(candidate.nodes, proposal.order);
    assess(stream_, expected, true, nodes);
    if (4 * nodes.anchors < 3 * proposal.nodes.anchors || !is_wanted(candidate)) return {};
    // Chance has more tries in a longer file, and among more candidates.
    const bool named =
        proposal.is_announced || (catalog_.given_n() && catalog_.subjects().size() == 1);
    const double tries = std::log10(stream_.size());
    const double needed = named ? -1 : (catalog_.subjects().size() == 1 ? 3 : 5) + 2.4 * tries;
    const double holes = 0.1 * static_cast<double>(std::ssize(expected) - nodes.anchors);
    if (nodes.anchors == 0 || (nodes.score + holes < needed / 3 && stream_.size() > 100)) return {};

    Table table = {&candidate, {}, named};
    table.columns.push_back(take_column(stream_, {}, proposal.order, expected, std::move(nodes)));
    settle_order(stream_, table.columns[0]);
    find_weights(stream_, table);
    set_taken(stream_, table, false);
    if (surprise_of(table) < needed || (!named && is_coincidence(table))) return {};
    // A table of sines follows the nodes of a long rule for some digits, so lone nodes must be
    // sharp.
    if (!table.has_weights() && !named && 2 * sharp_nodes(table) <= table.nodes().alignment.anchors)
      return {};
    return table;
  }

  void mark_shared_weights() {
    for (std::size_t i = 0; i < tables_.size(); ++i) {
      for (const std::size_t j : {i - 1, i + 1}) {
        if (j >= tables_.size() || tables_[i].has_weights() || !tables_[j].has_weights()) continue;
        const Candidate& other = *tables_[j].candidate;
        if (other.sketch == tables_[i].candidate->sketch &&
            other.map != tables_[i].candidate->map) {
          tables_[i].shares_weights = true;
        }
      }
    }
  }

  Stream& stream_;
  const Catalog& catalog_;
  std::vector<Table> tables_;
};

/// Groups of proposals that share their first position, the best group and member first.
std::vector<std::vector<Proposal>> rival_groups(std::vector<Proposal> proposals) {
  // Scores are coarsened, so that of equal copies of a table the earlier goes first.
  const auto rank = [](const Proposal& proposal) {
    return std::pair(-std::floor(proposal.nodes.score * 8), proposal.nodes.extent().first);
  };
  std::vector<std::pair<std::pair<double, int>, std::size_t>> ranks;
  for (std::size_t i = 0; i < proposals.size(); ++i) ranks.emplace_back(rank(proposals[i]), i);
  std::sort(ranks.begin(), ranks.end());
  std::vector<std::vector<Proposal>> groups;
  std::unordered_map<int, std::size_t> group_at;
  for (const auto& [key, index] : ranks) {
    auto [entry, is_new] = group_at.try_emplace(key.second, groups.size());
    if (!is_new && proposals[index].nodes.score < groups[entry->second][0].nodes.score - 3) {
      entry->second = groups.size();
    }
    if (entry->second == groups.size()) groups.emplace_back();
    groups[entry->second].push_back(std::move(proposals[index]));
  }
  return groups;
}

}  // namespace

std::vector<Table> find_tables(Stream& stream, Catalog& catalog, const NodeIndex& hints) {
  if (stream.size() == 0) return {};
  Finder finder(stream, catalog);
  std::vector<Proposal> proposals = propose_from_index(stream, hints, true);
  const bool named = catalog.given_n() && catalog.subjects().size() == 1;
  for (Proposal& proposal : propose_from_index(stream, catalog.index(), named))
    proposals.push_back(std::move(proposal));
  const std::vector<std::vector<Proposal>> groups = rival_groups(std::move(proposals));

  // A weak proposal may be a chance fit inside a long rule, so the long rules go before those.
  const auto is_early = [](const std::vector<Proposal>& group) {
    return group[0].is_strong() || group[0].is_announced;
  };
  for (const std::vector<Proposal>& group : groups) {
    if (is_early(group)) finder.compete(group, false);
  }
  discover(stream, catalog, [&](const Proposal& proposal) {
    finder.compete({&proposal, 1}, true);
  });
  for (const std::vector<Proposal>& group : groups) finder.compete(group, true);
  return std::move(finder).finish();
}

}  // namespace quadtables::engine
