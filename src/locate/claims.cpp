#include "locate/claims.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "rules/kinds.hpp"

namespace quadtables::engine {
namespace {

/// Whether most gaps between the nodes have a number of the neighbourhood in their middle.
bool is_interlaced(const Numbers& numbers, const Table& table) {
  constexpr double tolerance = 0.06;
  const Targets& x = *table.nodes.targets;
  std::vector<Approx> values;
  const int margin = 3 * x.size() + threshold::reach;
  for (int at = std::max(table.nodes.slots.front() - margin, 0);
       at < std::min(table.nodes.slots.back() + margin, numbers.size()); ++at)
    values.push_back(numbers[at].value);
  std::ranges::sort(values);
  const auto has_middle = [&](int i) {
    const Approx middle =
        (9 * (x.value(i) + x.value(i + 1)) - x.value(i - 1) - x.value(i + 2)) / 16;
    const Approx error = tolerance * std::abs(x.value(i + 1) - x.value(i));
    const auto next = std::ranges::lower_bound(values, middle - error);
    return next != values.end() && *next <= middle + error;
  };
  int filled = 0;
  for (int i = 1; i + 2 < x.size(); ++i)
    filled += has_middle(i) || has_middle(std::min(x.twin(i), x.twin(i + 1))) ? 1 : 0;
  return filled >= threshold::least_share * (x.size() - 3);
}

/// Nested rules cost a proof to sketch, so each is tried only where the rule inside it stands.
std::optional<Candidate> extension_of(const Numbers& numbers, const Table& table) {
  const Candidate& inner = table.candidate;
  const int size = 2 * inner.size() + 1;
  const auto longer = std::ranges::find_if(kinds(), [&](const KindInfo& kind) {
    return kind.embeds_gauss ? inner.kind == Kind::gauss &&
                                   std::ranges::count(inner.subject->kinds, kind.kind) > 0
                             : inner.is_nested() && inner.subject->is_commonest &&
                                   std::ranges::count(kind.sizes, size) > 0;
  });
  const bool is_there =
      !table.is_grid &&
      table.nodes.distinct(true) >= threshold::least_share * (table.nodes.targets->half_size() - 1);
  if (longer == kinds().end() || !is_there || !is_interlaced(numbers, table)) return {};
  return inner.sibling(longer->kind, longer->embeds_gauss ? inner.n : size);
}

}  // namespace

bool Claims::is_proved(const Table& table) const {
  const Digits10 places = numbers_.tries() - std::log10(table.nodes.size());
  if (table.weights.empty() || table.evidence < places + threshold::proof) return false;
  // One constant beside a 1 is a rule only among other rules, or if its name says so.
  const Weights& weights = table.weights[0];
  return table.nodes.size() > 1 || weights.targets->half_size() > 1 || !tables_.empty() ||
         numbers_[weights.slots[0]].list != numbers_[table.nodes.slots[0]].list ||
         numbers_.size() == 2;
}

bool Claims::has_lost_numbers(const Table& table) const {
  const auto has_lost = [&](const Column& column) {
    return std::ranges::any_of(column.fitting, [&](int at) {
      const bool is_shared =
          &column == &table.nodes && numbers_[at].is_shared_with(table.candidate.size());
      const bool is_end = at == column.slots.front() || at == column.slots.back();
      return numbers_[at].is_taken && !is_shared &&
             (is_end || !column.targets->is_plain(numbers_[at]));
    });
  };
  return has_lost(table.nodes) || std::ranges::any_of(table.weights, has_lost);
}

void Claims::take(Table table) {
  for (const int at : table.nodes.fitting) {
    if (table.candidate.is_nested() && !numbers_[at].is_taken)
      numbers_[at].nest = table.candidate.size();
    numbers_[at].is_taken = true;
  }
  for (const Weights& weights : table.weights) numbers_.take(weights.fitting);
  tables_.push_back(std::move(table));
}

void Claims::keep_remnant(Table table) {
  const std::vector<int>& nodes = table.nodes.fitting;
  const auto known = std::ranges::count_if(nodes, [this](int at) { return is_known(at); });
  if (!table.weights.empty() || table.evidence < numbers_.tries() + threshold::proof ||
      table.nodes.distinct(false) < 2 ||
      2 * table.nodes.distinct(true) <= table.nodes.targets->half_size() ||
      2 * known >= std::ssize(nodes))
    return;
  // Without their fixed ends, they are also the nodes of a Gauss rule.
  const Candidate& rule = table.candidate;
  const bool lacks_ends = info(rule.kind).fixed_nodes() > 0 &&
                          !table.nodes.holds_either(rule.is_fixed_end(0) ? 0 : rule.size() - 1);
  for (const int at : nodes) is_known_[at] = !lacks_ends;
  remnants_.push_back(std::move(table));
}

void Claims::settle(std::span<const Seed> seeds) {
  struct Bid {
    Table table;
    /// The tables that there were when it was read.
    std::size_t age;
    bool is_second_look;
  };
  std::multimap<Digits10, Bid, std::greater<>> bids;
  const auto bid = [&](const Seed& seed, bool is_second_look) -> const Table* {
    std::optional<Table> table = read_table(numbers_, seed);
    if (!table) return nullptr;
    // A table with weights comes before any nodes without.
    const Digits10 rank =
        table->weights.empty() ? -1 / std::max(table->evidence, 1.0) : table->evidence;
    return &bids.emplace(rank, Bid{std::move(*table), tables_.size(), is_second_look})
                ->second.table;
  };

  std::set<std::tuple<const Sketch*, const Frame*, int>> read;
  // A value that is repeated all over a file need not be tried in every place.
  std::map<std::pair<const Sketch*, Approx>, int> failures;
  for (const Seed& first : seeds) {
    int& failed = failures[{first.candidate.sketch, numbers_[first.at].value}];
    for (std::optional<Candidate> candidate = first.candidate;
         candidate && failed < threshold::most_failures;) {
      if (read.contains({candidate->sketch, candidate->frame, first.at})) break;
      const Table* table = bid({*candidate, first.at}, false);
      failed += table == nullptr || table->evidence < threshold::seed ? 1 : 0;
      if (table == nullptr) break;
      for (const int at : table->nodes.slots) read.emplace(candidate->sketch, candidate->frame, at);
      candidate = extension_of(numbers_, *table);
    }
  }

  while (!bids.empty()) {
    Bid best = std::move(bids.extract(bids.begin()).mapped());
    Table& table = best.table;
    // With the numbers of other tables out of the way, plain weights may turn out to be near.
    const bool may_gain = !is_proved(table) && !best.is_second_look && !table.is_grid &&
                          table.candidate.size() <= threshold::reach;
    if (best.age < tables_.size() && (may_gain || has_lost_numbers(table))) {
      const std::vector<int>& nodes = table.nodes.fitting;
      const auto free = std::ranges::find_if(nodes, [&](int at) {
        return (!numbers_[at].is_taken || numbers_[at].is_shared_with(table.candidate.size())) &&
               !table.nodes.targets->is_plain(numbers_[at]);
      });
      if (free != nodes.end()) bid({table.candidate, *free}, may_gain || best.is_second_look);
    } else if (is_proved(table)) {
      take(std::move(table));
    } else {
      keep_remnant(std::move(table));
    }
  }
}

}  // namespace quadtables::engine
