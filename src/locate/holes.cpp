#include "locate/holes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quadtables::engine {
namespace {

void assign(Stream& stream, TableColumn& column, std::size_t slot, int position) {
  column.alignment.positions[slot] = position;
  column.tokens[slot] = stream.token(position);
  stream.set_taken(stream.token(position), true);
}

/// A run of empty slots, first, ..., last - 1.
struct Hole {
  int first;
  int last;
};

std::vector<Hole> holes_of(const TableColumn& column) {
  std::vector<Hole> holes;
  for (int slot = 0; slot < std::ssize(column.tokens); ++slot) {
    if (column.tokens[slot] != nowhere) continue;
    if (holes.empty() || holes.back().last != slot) holes.push_back({slot, slot});
    ++holes.back().last;
  }
  return holes;
}

/// Where the stride runs through a hole unbroken, whatever stands there is the entry.
void fill_certain(Stream& stream, TableColumn& column) {
  const Alignment& alignment = column.alignment;
  for (const auto [first, last] : holes_of(column)) {
    if (first == 0 || last == std::ssize(column.tokens)) continue;
    const int start = alignment.positions[first - 1];
    if (start == nowhere ||
        alignment.positions[last] - start != (last - first + 1) * alignment.stride)
      continue;
    for (int slot = first; slot < last; ++slot) {
      const int position = start + (slot - first + 1) * alignment.stride;
      if (stream.is_free(position)) assign(stream, column, slot, position);
    }
  }
}

/// Written as the column's entries are: after the same word, and about as long.
bool looks_like_entry(const Stream& stream, const TableColumn& column, int position,
                      int neighbour) {
  const Literal& literal = stream[position];
  const Literal& model = stream[neighbour];
  const auto same_label = [&](int other) {
    return other != nowhere && stream[other].label == literal.label;
  };
  const std::vector<int>& positions = column.alignment.positions;
  // The first entry of an array follows its name, which the others do not.
  const bool labelled_alike =
      position < neighbour
          ? literal.label == model.label || model.label == 0
          : std::any_of(positions.begin() + 1, positions.end(), same_label) || literal.label == 0;
  const long length = literal.mantissa.size();
  return labelled_alike && literal.form == model.form &&
         std::abs(length - model.mantissa.size()) <= 2 + length / 4;
}

/// A short hole in a column that is mostly there may be filled with a value that is far off.
bool may_guess(const TableColumn& column, Hole hole) {
  return hole.last - hole.first <= 2 && 2 * column.alignment.anchors >= std::ssize(column.tokens);
}

/// Walks into a hole from one side, while what stands in stride could be a spoilt entry.
void fill_from(Stream& stream, TableColumn& column, Hole hole, int direction) {
  const Alignment& alignment = column.alignment;
  const int count = static_cast<int>(column.tokens.size());
  const int far = direction > 0 ? hole.last : hole.first - 1;
  const bool is_tail = far < 0 || far >= count;
  for (int slot = direction > 0 ? hole.first : hole.last - 1; slot != far; slot += direction) {
    const int from = slot - direction;
    if (from < 0 || from >= count || alignment.positions[from] == nowhere ||
        column.tokens[slot] != nowhere)
      return;
    const int position = alignment.positions[from] + direction * alignment.stride;
    if (!stream.is_free(position) ||
        (!is_tail && (alignment.positions[far] - position) * direction <= 0))
      return;
    const Expected& expected = column.expected[slot];
    const bool alike = looks_like_entry(stream, column, position, alignment.positions[from]);
    const bool near = stream.matches(position, expected, 0.5);
    if (!resembles(stream[position], expected.value) &&
        !(alike && (near || may_guess(column, hole))))
      return;
    assign(stream, column, slot, position);
  }
}

/// How one entry follows another: so many tokens on, after such a gap.
struct Rhythm {
  int tokens;
  std::uint32_t gap;
};

std::optional<Rhythm> rhythm_of(const Stream& stream, const TableColumn& column) {
  std::optional<Rhythm> rhythm;
  for (std::size_t slot = 1; slot < column.tokens.size(); ++slot) {
    const int step = column.tokens[slot] - column.tokens[slot - 1];
    if (column.tokens[slot - 1] == nowhere || step <= 0 || (rhythm && rhythm->tokens <= step))
      continue;
    rhythm = {step, stream.tokens()[column.tokens[slot]]->gap};
  }
  return rhythm;
}

/// Fills the slots where the punctuation shows that an entry stands, however short or far off it
/// is.
void fill_by_rhythm(Stream& stream, TableColumn& column, Rhythm rhythm) {
  const int count = static_cast<int>(column.tokens.size());
  for (const Hole hole : holes_of(column)) {
    const int direction = hole.first > 0 ? 1 : -1;
    const bool is_inner = hole.first > 0 && hole.last < count;
    if (hole.last - hole.first == count ||
        (is_inner && column.tokens[hole.last] - column.tokens[hole.first - 1] !=
                         (hole.last - hole.first + 1) * rhythm.tokens)) {
      continue;
    }
    for (int slot = direction > 0 ? hole.first : hole.last - 1;
         slot >= hole.first && slot < hole.last; slot += direction) {
      const int from = column.tokens[slot - direction];
      const int token = from + direction * rhythm.tokens;
      if (column.tokens[slot] != nowhere || token < 0 || token >= std::ssize(stream.tokens()) ||
          stream.token_is_taken(token))
        break;
      const Literal& literal = *stream.tokens()[token];
      const bool underflows = literal.size == 0 && std::abs(column.expected[slot].value) < 1e-6;
      // With no punctuation, an integer outside the column may be a count.
      const bool in_rhythm = stream.tokens()[std::max(from, token)]->gap == rhythm.gap &&
                             (rhythm.gap != 0 || may_be_entry(literal));
      if (literal.is_subscript ||
          !(is_inner || (in_rhythm && (underflows || may_guess(column, hole)))))
        break;
      column.tokens[slot] = token;
      stream.set_taken(token, true);
    }
  }
}

/// An entry such as 0 or 1 may be written as an integer, near `token` and on that side of it.
int integer_near(const Stream& stream, int token, int direction, int reach, Approx value) {
  for (int step = 1; step <= reach; ++step) {
    const int other = token + direction * step;
    if (other < 0 || other >= std::ssize(stream.tokens())) break;
    const Literal& literal = *stream.tokens()[other];
    if (!stream.token_is_taken(other) && !may_be_entry(literal) && !literal.is_subscript &&
        std::abs((literal.negative ? -literal.size : literal.size) - value) < 1e-9) {
      return other;
    }
  }
  return nowhere;
}

void fill_integers(Stream& stream, TableColumn& column, const TableColumn& nodes) {
  const int count = static_cast<int>(column.tokens.size());
  const int reach = 2 * column.alignment.stride + 2;
  const bool is_empty = column.alignment.anchors == 0;
  for (int slot = 0; slot < count; ++slot) {
    const Expected& expected = column.expected[slot];
    if (column.tokens[slot] != nowhere || !expected.is_round) continue;
    const Approx value =
        column.weights && column.weights->negated ? -expected.value : expected.value;
    int& token = column.tokens[slot];
    if (slot > 0 && column.tokens[slot - 1] != nowhere) {
      token = integer_near(stream, column.tokens[slot - 1], 1, reach, value);
    } else if (slot + 1 < count && column.tokens[slot + 1] != nowhere) {
      token = integer_near(stream, column.tokens[slot + 1], -1, reach, value);
    } else if (is_empty && nodes.tokens[slot] != nowhere) {
      token = integer_near(stream, nodes.tokens[slot], 1, reach + count, value);
    }
    if (token != nowhere) stream.set_taken(token, true);
  }
}

bool find_displaced(Stream& stream, TableColumn& nodes) {
  bool found_any = false;
  const auto [first, last] = nodes.alignment.extent();
  const int reach = static_cast<int>(nodes.tokens.size()) * nodes.alignment.stride + 4;
  for (int slot = 0; slot < std::ssize(nodes.tokens); ++slot) {
    const Expected& expected = nodes.expected[slot];
    if (nodes.tokens[slot] != nowhere || expected.is_round) continue;
    for (const int position : stream.free_near(expected, first)) {
      if (position < first - reach || position > last + reach ||
          stream.evidence(position, expected) < 5.5 ||
          stream.value(position) * expected.value < 0) {
        continue;
      }
      extend(stream, nodes.expected, slot, position, nodes.alignment);
      for (std::size_t other = 0; other < nodes.tokens.size(); ++other) {
        const int found = nodes.alignment.positions[other];
        if (found != nowhere) assign(stream, nodes, other, found);
      }
      found_any = true;
      break;
    }
  }
  return found_any;
}

template <class Item>
void permute(std::vector<Item>& items, const std::vector<int>& sources) {
  std::vector<Item> permuted;
  permuted.reserve(items.size());
  for (const int source : sources) permuted.push_back(items[source]);
  items = std::move(permuted);
}

}  // namespace

bool resembles(const Literal& literal, Approx value) {
  constexpr std::size_t compared = 9;
  if (value == 0 || literal.form == Literal::Form::fraction || literal.digits.size() < 5)
    return false;
  const Approx size = std::abs(value);
  const std::string truth =
      std::to_string(std::llround(size * std::pow(10.0L, 11 - std::floor(std::log10(size)))));
  const std::string_view printed = std::string_view(literal.digits).substr(0, compared);
  // The edit distance from the printed digits to some start of the true ones.
  std::vector<std::size_t> row(truth.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char digit : printed) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      diagonal = std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1,
                                                 diagonal + (digit != truth[j - 1] ? 1 : 0)}));
    }
  }
  return *std::min_element(row.begin(), row.end()) <= (printed.size() >= 7 ? 2 : 1);
}

void settle_order(Stream& stream, TableColumn& nodes) {
  if (!find_displaced(stream, nodes)) return;
  fill_certain(stream, nodes);
  // An empty slot stays behind the one before it.
  std::vector<int> keys = nodes.alignment.positions;
  for (std::size_t slot = 1; slot < keys.size(); ++slot) {
    if (keys[slot] == nowhere) keys[slot] = keys[slot - 1];
  }
  std::vector<int> sources(keys.size());
  std::iota(sources.begin(), sources.end(), 0);
  std::stable_sort(sources.begin(), sources.end(), [&](int x, int y) { return keys[x] < keys[y]; });
  permute(nodes.order, sources);
  permute(nodes.expected, sources);
  permute(nodes.alignment.positions, sources);
  permute(nodes.tokens, sources);
  nodes.alignment.stride = usual_step(nodes.alignment);
  assess(stream, nodes.expected, true, nodes.alignment);
}

void fill_holes(Stream& stream, Table& table) {
  const std::vector<Expected> plain =
      in_order(table.candidate->weights({}, false), table.nodes().order);
  if (!table.has_weights() &&
      std::all_of(plain.begin(), plain.end(), [](const Expected& w) { return w.is_round; })) {
    const Alignment empty = {std::vector<int>(plain.size(), nowhere),
                             table.nodes().alignment.stride};
    table.columns.push_back(take_column(stream, WeightMap{}, table.nodes().order, plain, empty));
  }
  for (TableColumn& column : table.columns) {
    fill_certain(stream, column);
    for (const Hole hole : holes_of(column)) {
      fill_from(stream, column, hole, 1);
      fill_from(stream, column, hole, -1);
    }
    for (const TableColumn* model : {&column, &table.columns.front(), &table.columns.back()}) {
      if (const std::optional<Rhythm> rhythm = rhythm_of(stream, *model)) {
        fill_by_rhythm(stream, column, *rhythm);
        break;
      }
    }
    // Integers come last, or an index could stand in for a wrong entry.
    fill_integers(stream, column, table.nodes());
  }
  const std::vector<int>& last = table.columns.back().tokens;
  if (std::count(last.begin(), last.end(), nowhere) == std::ssize(last)) table.columns.pop_back();
}

void find_surplus(Stream& stream, TableColumn& column) {
  const int stride = column.alignment.stride;
  const auto note = [&](int position) {
    column.surplus_tokens.push_back(stream.token(position));
    stream.set_taken(stream.token(position), true);
  };
  int previous = nowhere;
  for (const int position : column.alignment.positions) {
    if (position == nowhere) continue;
    const bool whole_rows = previous != nowhere && (position - previous) % stride == 0;
    for (int between = previous + stride; whole_rows && between < position; between += stride) {
      if (stream.is_free(between) && looks_like_entry(stream, column, between, previous))
        note(between);
    }
    previous = position;
  }
  // At either end, it takes a repeat of the entry there, or one last row with nothing after it.
  const auto [first, last] = column.alignment.extent();
  for (const auto& [end, beyond] :
       {std::pair(first, first - stride), std::pair(last, last + stride)}) {
    if (last != nowhere && column.tokens.size() > 2 && stream.is_free(beyond) &&
        stream[end].digits.size() > 2 &&
        (stream.value(beyond) == stream.value(end) ||
         (stride > 1 && beyond > end && stream[beyond].gap == stream[end].gap &&
          !stream.has(beyond + stride))) &&
        looks_like_entry(stream, column, beyond, end)) {
      note(beyond);
    }
  }
}

}  // namespace quadtables::engine
