#include "locate/column.hpp"

#include <algorithm>
#include <cmath>

namespace quadtables::engine {
namespace {

/// Decides ties alone.
constexpr Digits10 trifle = 0.01;
/// A plain entry in the order of the rule outweighs the choice of a stride; out of it, it may be
/// padding.
constexpr Digits10 in_place = 4 * trifle;

bool is_open(const Number& number, const Targets& targets, const Expectation& expected) {
  return !number.is_taken || (expected.of_nodes && number.is_shared_with(targets.size()));
}

std::vector<int> fitting_slots(const Numbers& numbers, const Targets& targets,
                               std::vector<int> slots) {
  std::vector<Digits10> best(targets.size());
  for (const int at : slots) {
    const int index = targets.nearest(numbers[at]);
    best[index] = std::max(best[index], targets.agreement(numbers[at], index).value_or(0));
  }
  std::erase_if(slots, [&](int at) {
    const int index = targets.nearest(numbers[at]);
    return targets.agreement(numbers[at], index) < std::min(best[index] - 1, threshold::same);
  });
  return slots;
}

/// One piece of a column: numbers at a fixed stride in one list.
class Piece {
 public:
  /// `before` has the pieces that are already found.
  Piece(const Numbers& numbers, const Column& before, const Expectation& expected, int anchor,
        int stride)
      : numbers_(numbers),
        before_(before),
        targets_(*before.targets),
        expected_(expected),
        column_(before) {
    column_.slots = {anchor};
    column_.stride = stride;
    recount();
    walk(anchor, stride);
    std::reverse(column_.slots.begin(), column_.slots.end());
    walk(anchor, -stride);
    std::reverse(column_.slots.begin(), column_.slots.end());
    trim();
    recount();
  }

  /// Takes in the slips in its holes, and the plain entries and slips at both ends. An end that
  /// keeps the order of the rule comes first: the 1 on the other side may be another table's.
  void extend() {
    for (const int at : column_.slots) {
      if (!targets_.agreement(numbers_[at], targets_.nearest(numbers_[at])))
        hold(numbers_[at], true, nowhere);
    }
    for (const bool in_order : {true, false}) {
      for (const int direction : {1, -1}) {
        while (extend_by(direction * column_.stride, in_order)) {
        }
        std::reverse(column_.slots.begin(), column_.slots.end());
      }
    }
  }

  Column& column() { return column_; }

 private:
  /// What the number adds to the column, which then holds it.
  Digits10 count(int at) {
    const Number& number = numbers_[at];
    const int index = targets_.nearest(number);
    const std::optional<Digits10> evidence = targets_.agreement(number, index);
    if (!evidence || (!is_open(number, targets_, expected_) && !targets_.is_plain(index)))
      return -threshold::hole;
    const std::span<const int> equals = targets_.equals(index);
    const auto is_held = [this](int equal) { return static_cast<bool>(column_.holds[equal]); };
    // Twins and equals count once, by the best of them.
    Digits10& best = best_[std::min(equals[0], targets_.twin(equals[0]))];
    const bool is_new = !column_.holds_either(index) && std::ranges::none_of(equals, is_held);
    const Digits10 gain = std::max(*evidence - best, 0.0);
    const auto lacking = std::ranges::find_if_not(equals, is_held);
    if (lacking == equals.end()) {
      column_.repeats += targets_.is_same(number, index) ? 1 : 0;
      return targets_.is_same(number, index) ? trifle : 0;
    }
    column_.holds[*lacking] = true;
    // A weight may be near the mirror image of a node, but is not as near as the node is.
    const auto [worse, better] = std::minmax({*evidence, best});
    const bool is_mirror =
        *evidence >= threshold::close &&
        (worse >= std::min(better - 1, threshold::same) || best < threshold::near);
    best += gain;
    return std::max(is_new || *evidence >= threshold::close
                        ? gain + (!is_new && is_mirror ? threshold::mirror : 0)
                        : 0,
                    in_place);
  }

  /// Goes on while entries come, and keeps the stretch that has the most evidence.
  void walk(int anchor, int stride) {
    std::size_t kept = column_.slots.size();
    Digits10 gain = 0;
    bool in_other_paragraph = false;
    for (int last = anchor, at = nowhere; (at = numbers_.step(last, stride)) != nowhere;
         last = at) {
      if (std::ranges::count(before_.slots, at) > 0) break;
      const int repeats = column_.repeats;
      const Digits10 more = count(at);
      in_other_paragraph = in_other_paragraph || numbers_.joint(last, at) == Joint::paragraph;
      // A second copy of the table starts.
      if (column_.repeats > repeats && in_other_paragraph) break;
      column_.slots.push_back(at);
      gain += more;
      if (gain > 0 && (more >= threshold::near || column_.repeats > repeats) &&
          !targets_.is_plain(numbers_[at])) {
        kept = column_.slots.size();
        gain = 0;
      }
      if (column_.slots.size() > kept + threshold::most_holes || column_.repeats > targets_.size())
        break;
    }
    column_.slots.resize(kept);
    recount();
  }

  /// Drops the neighbours at its ends that were only near an entry which another number is.
  void trim() {
    const std::vector<int> fitting = fitting_slots(numbers_, targets_, column_.slots);
    if (fitting.empty()) return;
    std::erase_if(column_.slots,
                  [&](int at) { return at < fitting.front() || at > fitting.back(); });
  }

  void recount() {
    column_.holds = before_.holds;
    for (int index = 0; index < targets_.size(); ++index)
      best_[index] = before_.holds_either(index) ? threshold::full : 0;
    column_.repeats = before_.repeats;
    column_.evidence = 0;
    for (const int at : column_.slots) column_.evidence += count(at);
  }

  /// Whether the number resembles an entry that the column lacks, and then holds. That may have
  /// to be next to the entry `beside`.
  bool hold(const Number& number, bool is_whole, int beside) {
    // What the walk has left behind is another table's, and no entry with a wrong sign.
    const int nearest = targets_.nearest(number);
    const bool is_copy = column_.holds[nearest] && targets_.is_same(number, nearest);
    for (const bool exactly : {true, false}) {
      for (int index = 0; index < targets_.size() && is_open(number, targets_, expected_);
           ++index) {
        if (column_.holds[index] || (beside != nowhere && std::abs(index - beside) != 1)) continue;
        const std::optional<Digits10> evidence = targets_.agreement(number, index);
        // A half table does not lack the other half: only a slip shows that it has one.
        const bool is_twin = column_.holds_either(index);
        if (is_twin && !is_whole &&
            (targets_.is_plain(index) || evidence >= threshold::same ||
             !targets_.is_slip(number, index)))
          continue;
        if (exactly
                ? !evidence
                : is_copy || number.role() == Role::operand || !targets_.resembles(number, index))
          continue;
        // A plain value with the other sign, or at an odd stride, is as likely another table's.
        const bool is_foreign = targets_.is_plain(index) &&
                                (number.value * targets_.value(index) < 0 ||
                                 (column_.stride != 1 && column_.stride != expected_.stride));
        const Digits10 gain = evidence.value_or(is_foreign                 ? -trifle
                                                : targets_.is_plain(index) ? threshold::near
                                                                           : threshold::close);
        const bool is_in_place = beside != nowhere || !expected_.of_nodes;
        column_.evidence += !is_twin && gain != 0 ? gain : is_in_place ? in_place : 0;
        column_.holds[index] = true;
        return true;
      }
    }
    return false;
  }

  bool extend_by(int places, bool in_order) {
    const int end = column_.slots.back();
    const int at = numbers_.step(end, places);
    const long size = column_.held();
    const bool is_whole = expected_.is_whole || size > targets_.half_size();
    if (at == nowhere || size == targets_.size()) return false;
    if (hold(numbers_[at], is_whole, in_order ? targets_.nearest(numbers_[end]) : nowhere)) {
      column_.slots.push_back(at);
      return true;
    }
    // Plain weights start no walk, so one stranger between two of them is bridged here.
    const int next = numbers_.step(at, places);
    if (in_order || !expected_.is_whole || std::abs(places) != expected_.stride ||
        size + 2 > targets_.size() || next == nowhere || !numbers_[at].is_loose() ||
        !targets_.agreement(numbers_[next], targets_.nearest(numbers_[end])) ||
        !hold(numbers_[next], true, nowhere))
      return false;
    column_.slots.insert(column_.slots.end(), {at, next});
    return true;
  }

  const Numbers& numbers_;
  const Column& before_;
  const Targets& targets_;
  const Expectation& expected_;
  Column column_;
  /// The evidence that each entry has given.
  std::vector<Digits10> best_ = std::vector<Digits10>(targets_.size());
};

Column best_piece(const Numbers& numbers, const Column& before, const Expectation& expected,
                  int anchor) {
  std::optional<Piece> best;
  Digits10 best_score = 0;
  for (int stride = 1; stride <= threshold::most_stride; ++stride) {
    if (best && numbers.step(anchor, stride) == nowhere && numbers.step(anchor, -stride) == nowhere)
      break;
    Piece piece(numbers, before, expected, anchor, stride);
    // Its ends tell the stride of a short piece.
    if (piece.column().size() <= threshold::most_holes) piece.extend();
    const Digits10 score =
        piece.column().evidence - (stride == expected.stride ? 0 : stride * trifle);
    if (!best || score > best_score) {
      best.emplace(std::move(piece));
      best_score = score;
    }
  }
  best->extend();
  return std::move(best->column());
}

}  // namespace

int Column::distinct(bool with_plain) const {
  int count = 0;
  for (int index = 0; index < targets->half_size(); ++index)
    count += holds_either(index) && (with_plain || !targets->is_plain(index)) ? 1 : 0;
  return count;
}

Column follow_column(Numbers& numbers, std::shared_ptr<const Targets> shared, int anchor,
                     const Expectation& expected) {
  const Targets& targets = *shared;
  Column column = best_piece(
      numbers, {.targets = std::move(shared), .holds = std::vector<bool>(targets.size())}, expected,
      anchor);
  // The rest may stand in another list close by, as the old and the new nodes of a Kronrod rule do.
  const int span = threshold::most_stride * targets.size() + threshold::reach;
  for (int index = 0, failures = 0; index < targets.size() && failures <= threshold::most_holes;
       ++index) {
    const bool is_plain = targets.is_plain(index);
    if (column.holds_either(index) || (is_plain && expected.of_nodes)) continue;
    const int from = column.slots.back();
    const auto [after, before] =
        numbers.find(targets.value(index), from, [&](const Number& number) {
          if (!is_open(number, targets, expected)) return false;
          const auto evidence = std::max(targets.agreement(number, index),
                                         targets.agreement(number, targets.twin(index)));
          return evidence >= (is_plain ? 0 : threshold::close);
        });
    const int at =
        before == nowhere || (after != nowhere && after - from <= from - before) ? after : before;
    const bool is_near = at != nowhere &&
                         std::abs(at - from) <= (is_plain ? threshold::reach : span) &&
                         numbers[at].setting().section == numbers[from].setting().section;
    const bool is_listed = at != nowhere && !is_plain && std::abs(at - from) <= span &&
                           numbers[at].role() == Role::element;
    if ((!is_near && !is_listed) || std::ranges::count(column.slots, at) > 0) {
      ++failures;
      continue;
    }
    Column piece = best_piece(numbers, column, expected, at);
    // It is part of another copy.
    if (piece.repeats > column.repeats ||
        std::ranges::find_first_of(piece.slots, column.slots) != piece.slots.end())
      break;
    column.slots.insert(column.slots.end(), piece.slots.begin(), piece.slots.end());
    column.holds = std::move(piece.holds);
    column.evidence +=
        piece.evidence - std::log10(std::abs(at - from) * (is_plain ? 1 : piece.stride * 2));
    failures += piece.size() == 1 ? 1 : 0;
    ++column.pieces;
  }
  std::sort(column.slots.begin(), column.slots.end());
  column.fitting = fitting_slots(numbers, targets, column.slots);
  return column;
}

}  // namespace quadtables::engine
