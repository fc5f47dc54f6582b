#include "locate/complete.hpp"

#include <algorithm>

#include "locate/pairing.hpp"

namespace quadtables::engine {
namespace {

class Completion {
 public:
  Completion(Numbers& numbers, Table& table, Circumstances circumstances)
      : numbers_(numbers),
        table_(table),
        candidate_(table.candidate),
        nodes_(table.nodes),
        circumstances_(circumstances),
        reading_{candidate_.request(),
                 candidate_.frame != nullptr ? candidate_.frame->map : NodeMap{}} {}

  std::variant<Reading, Problem> run() && {
    Column& partner = table_.weights.empty() ? nodes_ : table_.weights[0];
    drop_foreign_holes(nodes_);
    for (Weights& weights : table_.weights) drop_foreign_holes(weights);
    fill_end(nodes_, partner);
    for (Weights& weights : table_.weights) fill_end(weights, nodes_);

    // A half table may have its centre anywhere.
    const bool paired = !table_.weights.empty() && are_parallel(numbers_, nodes_, partner) &&
                        (is_whole(nodes_) || centre_slot(nodes_) == centre_slot(partner) ||
                         centre_slot(nodes_) == nowhere || shares_rows(partner));
    const std::vector<int> rows =
        entries_of(numbers_, nodes_, paired ? &partner : nullptr, is_whole(nodes_));
    add_column(nodes_, {Quantity::node}, rows);
    std::vector<Scale> scales;
    for (const Weights& weights : table_.weights) {
      const bool in_rows = paired && are_parallel(numbers_, nodes_, weights);
      add_column(weights, {weights.quantity, weights.scale.map},
                 in_rows ? rows : entries_of(numbers_, weights, nullptr, is_whole(weights)));
      scales.push_back(weights.scale);
    }
    if (Problem doubt = doubt_of(partner); !doubt.code.empty()) return doubt;

    numbers_.take(used_);
    name_conventions(reading_, candidate_, scales);
    if (table_.weights.empty())
      reading_.problems.push_back(
          {code::missing_weights,
           "nodes without weights: no weights that fit these nodes were found"});
    if (circumstances_.has_both_halves && !is_whole(nodes_) &&
        nodes_.targets->half_size() < candidate_.size())
      reading_.problems.push_back(
          {code::missing_half,
           "the table is truncated: its header names all rows, and half are there"});
    return std::move(reading_);
  }

 private:
  bool shares_rows(const Column& other) const {
    return numbers_[other.slots[0]].list == numbers_[nodes_.slots[0]].list && nodes_.stride > 1;
  }

  /// Whether it has both halves, which a half with a repeated row has not.
  bool is_whole(const Column& column) const {
    const int beyond_half = column.size() - column.targets->half_size();
    bool has_twins = false;
    for (int index = 0; index < column.targets->half_size(); ++index) {
      const int twin = column.targets->twin(index);
      has_twins = has_twins || (twin != index && column.holds[index] && column.holds[twin]);
    }
    return column.size() == column.targets->size() || beyond_half > 1 ||
           (has_twins && column.size() > column.distinct(true) &&
            (beyond_half > 0 || &column == &nodes_ || nodes_.size() == candidate_.size() ||
             column.size() > nodes_.size()));
  }

  int centre_slot(const Column& column) const {
    for (int slot = 0; slot < column.size(); ++slot) {
      const int at = column.slots[slot];
      if (column.fits(at) && column.targets->is_centre(column.targets->nearest(numbers_[at])))
        return slot;
    }
    return nowhere;
  }

  /// What stands between the entries may be another column, an index or padding.
  void drop_foreign_holes(Column& column) const {
    const auto is_held = [&](const Column& other, int at) {
      return &other != &column && other.fits(at);
    };
    const auto is_foreign = [&](int at) {
      return numbers_[at].is_taken || is_held(nodes_, at) ||
             std::ranges::any_of(table_.weights,
                                 [&](const Column& other) { return is_held(other, at); });
    };
    const auto is_slip = [&](int at) {
      for (int index = 0; index < column.targets->size() && !is_foreign(at); ++index) {
        if (column.targets->resembles(numbers_[at], index)) return true;
      }
      return false;
    };
    if (std::ranges::any_of(column.slots,
                            [&](int at) { return !column.fits(at) && is_foreign(at); })) {
      // In so irregular a list, a place tells nothing.
      std::erase_if(column.slots, [&](int at) { return !column.fits(at) && !is_slip(at); });
      ++column.pieces;
    }
    const long held = column.held();
    const int wanted = held > column.targets->half_size() || column.size() == column.targets->size()
                           ? column.targets->size()
                           : column.targets->half_size();
    if (column.size() > wanted)
      std::erase_if(column.slots,
                    [&](int at) { return !column.fits(at) && !numbers_[at].is_loose(); });
  }

  /// The centre node of a half table may go unwritten, and so may all the fixed ends. Assignments
  /// may leave any plain entry, or a mirror image, to code.
  bool is_optional(const Column& column, int index) const {
    const bool of_nodes = &column == &nodes_;
    const int last = candidate_.size() - 1;
    const Setting& setting = numbers_[column.slots[0]].setting();
    if (circumstances_.has_both_halves) return false;
    if (setting.is_assigned && setting.role != Role::prose && is_assignment(column) &&
        (column.holds_either(index) ||
         (column.targets->is_plain(index) && (of_nodes || candidate_.is_fixed_end(index)))))
      return true;
    if (of_nodes && column.targets->is_centre(index)) return !is_whole(column) || !is_bare(column);
    return candidate_.is_fixed_end(index) && column.targets->size() == candidate_.size() &&
           !(candidate_.is_fixed_end(0) && nodes_.holds[0]) &&
           !(candidate_.is_fixed_end(last) && nodes_.holds[last]);
  }

  bool is_assignment(const Column& column) const {
    return std::ranges::all_of(column.slots,
                               [this](int at) { return numbers_[at].setting().is_assigned; });
  }

  /// Whether the column is one list of numbers alone, so that what it lacks is not set by code.
  bool is_bare(const Column& column) const {
    const auto is_formula = [this](int at) {
      // A zero may mask an end.
      return at != nowhere &&
             (numbers_[at].role() == Role::operand ||
              (numbers_[at].value == 0 && !numbers_[at].is_taken && !numbers_[at].is_integer()));
    };
    return column.pieces == 1 && !is_formula(numbers_.step(column.slots.front(), -1)) &&
           !is_formula(numbers_.step(column.slots.back(), 1)) &&
           std::ranges::none_of(column.slots, [&](int at) {
             return numbers_[at].setting().is_beside_code || !numbers_[at].setting().is_listed();
           });
  }

  /// A column that is one short takes the number that ends its list.
  void fill_end(Column& column, const Column& partner) const {
    const Targets& targets = *column.targets;
    const bool whole =
        is_whole(column) || (is_whole(partner) && column.size() + 1 == targets.size());
    const auto has_end_weight = [&](int index) {
      return &column == &nodes_ && candidate_.is_fixed_end(index) && partner.holds_either(index);
    };
    int lacking = -column.size();
    for (int index = 0; index < (whole ? targets.size() : targets.half_size()); ++index)
      if (column.holds_either(index) || !is_optional(column, index) || has_end_weight(index))
        ++lacking;
    const int before = loose_end(numbers_, column, partner, false);
    const int after = loose_end(numbers_, column, partner, true);
    if (lacking != 1 || column.pieces > 1 || (before == nowhere) == (after == nowhere)) return;
    Column longer = column;
    longer.slots.insert(after != nowhere ? longer.slots.end() : longer.slots.begin(),
                        std::max(before, after));
    longer.stride = numbers_[longer.slots[1]].rank - numbers_[longer.slots[0]].rank;
    if (loose_end(numbers_, longer, partner, after != nowhere) == nowhere)
      column = std::move(longer);
  }

  static bool is_in_order(const std::vector<int>& indices) {
    return std::ranges::is_sorted(indices) || std::ranges::is_sorted(indices, std::greater());
  }

  /// Whether the number is written as the column's entries are, and so stands for one.
  bool is_like_the_rest(const Column& column, int at) const {
    const auto alike = std::ranges::count_if(
        column.slots, [&](int other) { return other != at && numbers_.are_alike(at, other); });
    return numbers_[at].setting().is_listed() && 2 * alike >= column.size() - 1;
  }

  void add_column(const Column& column, Reading::Column read, const std::vector<int>& indices) {
    const Targets& targets = *column.targets;
    std::vector<bool> has(targets.size());
    is_crowded_ = is_crowded_ || std::ranges::count(indices, nowhere) > 1;
    for (int slot = 0; slot < column.size(); ++slot) {
      const int at = column.slots[slot];
      const Number& number = numbers_[at];
      const int index = indices[slot];
      if (index == nowhere) {
        if (number.role() != Role::operand && (number.is_loose() || column.fits(at)))
          reading_.surplus.push_back(number.literal);
        used_.push_back(at);
        continue;
      }
      has[index] = has[is_whole(column) ? index : targets.twin(index)] = true;
      const Role role = number.role();
      // The sign of an operand may stand anywhere, and a scalar may be meant to have either.
      const bool may_be_negated = (role == Role::operand || role == Role::scalar) &&
                                  number.value * targets.value(index) < 0;
      const bool is_itself =
          !may_be_negated &&
          (role != Role::operand || !targets.is_plain(index) || column.fits(at)) &&
          targets.resembles(number, index);
      if (!is_itself && !is_like_the_rest(column, at)) {
        // It may be a formula for the entry, or the entry with a typo that cannot be proved.
        has_unread_ = has_unread_ || (number.is_loose() && number.digits() > threshold::same);
        continue;
      }
      if (!is_itself) ++(column.fits(at) ? misplaced_ : strangers_);
      used_.push_back(at);
      // Another table judges the nodes that it shares.
      if (number.is_shared_with(candidate_.size())) continue;
      // Of two entries that have changed places, only the order tells which.
      const bool may_patch = (number.setting().is_whole_value() || is_like_the_rest(column, at)) &&
                             (is_itself || !column.fits(at) || is_in_order(indices));
      read.entries.push_back({index, number.literal, may_patch});
    }
    present_ += column.size();
    add_missing(column, has, read);
    for (Reading::Entry& entry : read.entries)
      entry.index = read.quantity == Quantity::gauss_weight ? 2 * entry.index + 1 : entry.index;
    reading_.columns.push_back(std::move(read));
  }

  void add_missing(const Column& column, const std::vector<bool>& has, Reading::Column& read) {
    const Targets& targets = *column.targets;
    std::vector<Reading::Entry>& entries = read.entries;
    const bool up = std::ranges::is_sorted(entries, {}, &Reading::Entry::index);
    const bool down =
        !up && std::ranges::is_sorted(entries, std::greater(), &Reading::Entry::index);
    const bool upper_half =
        !entries.empty() && entries[entries.size() / 2].index + entries[0].index >= targets.size();
    for (int rank = 0; rank < (is_whole(column) ? targets.size() : targets.half_size()); ++rank) {
      const int index = upper_half ? targets.twin(rank) : rank;
      if (has[index] || is_optional(column, index)) continue;
      entries.push_back({index});
      ++missing_;
      is_left_to_code_ = is_left_to_code_ || !is_bare(column) || !is_bare(nodes_) ||
                         (!table_.weights.empty() && table_.weights[0].pieces > 1);
    }
    if (up || down) std::ranges::sort(entries, {}, &Reading::Entry::index);
    if (down) std::ranges::reverse(entries);
  }

  Problem doubt_of(const Column& weights) const {
    const int most = std::max(1, present_ / threshold::entries_per_stranger);
    const auto surplus = static_cast<int>(reading_.surplus.size());
    const bool is_slight = nodes_.distinct(false) < 2 && !circumstances_.is_meant_whole;
    if (strangers_ > most || (surplus > 0 && is_crowded_) || (surplus > 0 && is_slight) ||
        (strangers_ > 0 && surplus + missing_ > 0))
      return {code::crowded_table, "too many other numbers stand among its entries"};
    const bool is_apart =
        !shares_rows(weights) &&
        !numbers_.are_neighbours(std::min(nodes_.slots.back(), weights.slots.back()),
                                 std::max(nodes_.slots[0], weights.slots[0]));
    // Code may well read one half backwards.
    if (misplaced_ > 2 && !shares_rows(weights) && (is_apart || !is_whole(nodes_)))
      return {code::weights_out_of_order, "its weights are not in the order of its nodes"};
    if (has_unread_)
      return {code::unreadable_entry, "a number in the place of an entry could not be read as one"};
    if (missing_ == 0 || circumstances_.has_both_halves) return {};
    const bool is_excerpt =
        present_ < threshold::least_share * (present_ + missing_) && !circumstances_.is_meant_whole;
    return is_left_to_code_ || is_excerpt || is_slight
               ? Problem{code::partial_table, "not all of its entries are written out"}
               : Problem{};
  }

  Numbers& numbers_;
  Table& table_;
  const Candidate& candidate_;
  Column& nodes_;
  Circumstances circumstances_;
  Reading reading_;
  std::vector<int> used_;
  /// Entries that are there, and that are not.
  int present_ = 0;
  int missing_ = 0;
  bool is_left_to_code_ = false;
  bool has_unread_ = false;
  /// A column has several numbers too many.
  bool is_crowded_ = false;
  /// Numbers that stand for an entry by their place alone: another entry's value, or none's.
  int misplaced_ = 0;
  int strangers_ = 0;
};

}  // namespace

std::variant<Reading, Problem> complete(Numbers& numbers, Table table,
                                        Circumstances circumstances) {
  return Completion(numbers, table, circumstances).run();
}

void name_conventions(Reading& reading, const Candidate& candidate,
                      const std::vector<Scale>& scales) {
  std::vector<std::string>& names = reading.conventions;
  if (candidate.frame != nullptr) names = candidate.frame->names;
  std::vector<Approx> nodes;
  for (const Reading::Entry& entry : reading.columns[0].entries)
    nodes.push_back(candidate.node(entry.index));
  if (candidate.is_symmetric() && !nodes.empty() &&
      std::ssize(nodes) <= (candidate.size() + 1) / 2 && candidate.size() > 1)
    names.emplace_back("half");
  if (!std::ranges::is_sorted(nodes))
    names.emplace_back(std::ranges::is_sorted(nodes, std::greater()) ? "descending" : "reordered");
  const auto add = [&names](const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const Scale& scale : scales) {
    if (sign(scale.map.factor) < 0) add("negated-weights");
    std::ranges::for_each(scale.names, add);
  }
}

}  // namespace quadtables::engine
