#include "locate/by_place.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <numeric>

#include "locate/complete.hpp"
#include "reader/lists.hpp"

namespace quadtables::engine {
namespace {

/// However few its digits.
bool is_about(const Number& number, Approx value) {
  const Approx unit = number.literal->form == Literal::Form::decimal && number.value != 0
                          ? ten_to_the(number.literal->place)
                          : 0;
  return std::abs(number.value - value) <=
         std::max({unit / 2 * 1.001L, number.unit, std::abs(value) * 1e-5L, 1e-37L});
}

/// `position` gives the number for a column and a row.
PlacedReading read(const Numbers& numbers, const Candidate& candidate, const Scale& scale,
                   int columns, int rows, const std::function<int(int, int)>& position) {
  PlacedReading placed = {{candidate.request(), candidate.frame->map}, 0, {}};
  for (int column = 0; column < columns; ++column) {
    const auto quantity = static_cast<Quantity>(column);
    const std::vector<Approx> values =
        column == 0 ? nodes_of(candidate) : weights_of(candidate, scale.map, quantity);
    placed.reading.columns.push_back({quantity, scale.map});
    for (int row = 0; row < rows; ++row) {
      const int index = candidate.size() - rows + row;
      const Number& number = numbers[placed.positions.emplace_back(position(column, row))];
      const bool fits = !values.empty() && is_about(number, column < 2       ? values[index]
                                                            : index % 2 == 0 ? 0
                                                                             : values[index / 2]);
      placed.misfits += fits ? 0 : 1;
      placed.reading.columns.back().entries.push_back(
          {index, number.literal, number.role() != Role::operand});
    }
  }
  name_conventions(placed.reading, candidate, {scale});
  return placed;
}

/// The numbers before it in its line or bracket.
int place_in_row(const Numbers& numbers, int at) {
  int place = 0;
  for (; numbers[at].setting().joint == Joint::separator && numbers.step(at, -1) != nowhere &&
         place <= threshold::most_stride;
       ++place)
    at = numbers.step(at, -1);
  return place;
}

/// The number that stands to the column for two points as that does to the one for three.
int in_line(const Numbers& numbers, const Column& two, const Column& three) {
  const int direction = two.slots[0] < three.slots[0] ? -1 : 1;
  const int model = two.slots[0];
  const int end = direction < 0 ? two.slots.front() : two.slots.back();
  const bool is_flat = numbers[model].list == numbers[three.slots[0]].list &&
                       numbers.step(direction < 0 ? two.slots.back() : three.slots.back(),
                                    two.stride) == std::max(model, three.slots[0]);
  if (is_flat && numbers.joint(model, three.slots[0]) < Joint::paragraph)
    return numbers.step(end, direction * two.stride);
  for (int at = end + direction, passed = 0;
       at >= 0 && at < numbers.size() && passed <= 2 * threshold::reach; at += direction) {
    if (numbers[at].is_taken) continue;
    const bool is_named_alike = stem_of(numbers.name(at)) == stem_of(numbers.name(model));
    if (is_named_alike && place_in_row(numbers, at) == place_in_row(numbers, model) &&
        numbers.are_alike(at, model))
      return at;
    passed += numbers[at].value != 0 ? 1 : 0;
  }
  return nowhere;
}

std::optional<PlacedReading> read_one_point(const Numbers& numbers, const Table& two,
                                            const Table& three) {
  const std::optional<Candidate> one = two.candidate.sibling(Kind::gauss, 1);
  const std::array cells = {in_line(numbers, two.nodes, three.nodes),
                            in_line(numbers, two.weights[0], three.weights[0])};
  const auto is_entry = [&](int at, const Column& model) {
    return at != nowhere && !numbers[at].is_taken && numbers.are_alike(at, model.slots[0]) &&
           numbers[at].role() != Role::operand;
  };
  // A row of zeros is padding.
  if (!one || cells[0] == cells[1] || !is_entry(cells[0], two.nodes) ||
      !is_entry(cells[1], two.weights[0]) || numbers[cells[1]].value == 0)
    return {};
  std::optional<PlacedReading> placed =
      read_as_printed(numbers, cells, *one, two.weights[0].scale, false);
  if (!placed || placed->misfits > 1) return {};
  // A whole number that is not the entry is an index or a count, and a zero is padding.
  const bool is_node_right = is_about(numbers[cells[0]], one->node(0));
  if (placed->misfits > 0 && !numbers[cells[is_node_right ? 1 : 0]].is_loose()) return {};
  const auto digits = [&](int at) { return numbers[at].digits(); };
  placed->reading.neighbour =
      numbers[*std::ranges::max_element(two.nodes.slots, {}, digits)].literal;
  return placed;
}

bool is_gauss(const Table& table, int least, int most) {
  const Candidate& rule = table.candidate;
  return rule.kind == Kind::gauss && rule.n >= least && rule.n <= most && rule.frame != nullptr &&
         !table.weights[0].is_fitted;
}

void add_bare_readings(const Numbers& numbers, std::span<const int> cells, const Subject& subject,
                       Kind kind, int rows, int size, std::vector<PlacedReading>& readings) {
  for (const Frame& frame :
       std::span(subject.frames).first(size > rows ? 1 : subject.frames.size())) {
    const auto candidate =
        candidate_of(subject, kind, info(kind).embeds_gauss ? size / 2 : size, frame);
    if (!candidate || candidate->size() != size) return;
    for (Scale scale : subject.scales) {
      if (numbers[cells.back()].value * candidate->sketch->weights.back() < 0)
        scale.map.factor = rational(-1);
      std::optional<PlacedReading> placed =
          read_as_printed(numbers, cells, *candidate, scale, size > rows);
      if (placed && placed->misfits <= (size == 1 ? 1 : 0)) readings.push_back(std::move(*placed));
    }
  }
}

/// As the headerless formats of `rule` write them: all of one length, and each with an exponent.
bool is_export(const Numbers& numbers, std::span<const int> cells) {
  const long length = numbers[cells[0]].literal->mantissa.size();
  return length > threshold::same && std::ranges::all_of(cells, [&](int at) {
           const Literal& literal = *numbers[at].literal;
           return literal.exponent.size() > 0 && literal.mantissa.size() == length;
         });
}

}  // namespace

std::optional<PlacedReading> read_as_printed(const Numbers& numbers, std::span<const int> cells,
                                             const Candidate& candidate, const Scale& scale,
                                             bool is_half) {
  const int rows =
      is_half && candidate.is_symmetric() ? (candidate.size() + 1) / 2 : candidate.size();
  const int columns =
      !candidate.sketch->gauss_weights.empty() && std::ssize(cells) >= 3 * rows ? 3 : 2;
  if (std::ssize(cells) < columns * rows) return {};
  cells = cells.last(columns * rows);
  PlacedReading across = read(numbers, candidate, scale, columns, rows,
                              [&](int column, int row) { return cells[row * columns + column]; });
  PlacedReading down = read(numbers, candidate, scale, columns, rows,
                            [&](int column, int row) { return cells[column * rows + row]; });
  return across.misfits <= down.misfits ? std::move(across) : std::move(down);
}

std::vector<PlacedReading> read_bare_file(const Numbers& numbers, const Library& library,
                                          bool is_a_table) {
  constexpr int most_rows = 3;
  std::vector<int> cells = numbers.decimals();
  if (cells.size() < 2 || numbers.size() == 2 * most_rows) {
    cells.resize(numbers.size());
    std::iota(cells.begin(), cells.end(), 0);
  }
  const bool is_one_point = cells.size() == 2;
  const auto is_element = [&](int at) { return numbers[at].role() == Role::element; };
  std::vector<PlacedReading> readings;
  if (cells.size() < 2) return readings;
  const auto is_telling = [&](int at) { return worth_of(numbers[at].value, numbers[at].unit) > 0; };
  const bool is_ours = is_a_table && is_export(numbers, cells) &&
                       (!is_one_point || std::ranges::any_of(cells, is_telling));
  if (!(is_one_point ? library.is_narrowed() || is_ours : std::ranges::all_of(cells, is_element)))
    return readings;
  for (const Subject& subject : library.subjects()) {
    if (library.is_narrowed() || is_ours ? subject.is_rare() && subject.fixed_size == 0
                                         : !subject.is_commonest)
      continue;
    const bool is_symmetric = subject.description().centre.has_value();
    for (const Kind kind : subject.kinds) {
      const std::size_t columns =
          is_ours && info(kind).embeds_gauss && cells.size() % 3 == 0 ? 3 : 2;
      const auto rows = static_cast<int>(cells.size() / columns);
      if (cells.size() % columns != 0 || rows > most_rows ||
          kind != library.options().kind.value_or(kind))
        continue;
      const auto add = [&](int size) {
        add_bare_readings(numbers, cells, subject, kind, rows, size, readings);
      };
      // The paper's files have the half of a symmetric rule.
      if (is_symmetric && is_ours) add(2 * rows);
      if (is_symmetric && (rows == 2 || (is_ours && rows > 1))) add(2 * rows - 1);
      if (is_one_point ? library.is_narrowed() && (library.options().kind || kind == Kind::gauss)
                       : !is_symmetric || rows > 2 || is_ours)
        add(rows);
    }
  }
  // One typo is likelier than two conventions.
  std::ranges::stable_sort(readings, {}, [](const PlacedReading& placed) {
    return placed.misfits * threshold::hole +
           static_cast<double>(placed.reading.conventions.size());
  });
  return readings;
}

std::vector<PlacedReading> read_in_line(const Numbers& numbers,
                                        std::span<const Table* const> tables,
                                        const Library& library) {
  std::vector<PlacedReading> readings;
  for (const Table* two : tables) {
    if (!is_gauss(*two, 2, 2)) continue;
    const auto is_next = [two](const Table* table) {
      return is_gauss(*table, 3, 4) && table->candidate.frame == two->candidate.frame;
    };
    const Table* next = std::ranges::min(tables, {}, [&](const Table* table) {
      return is_next(table) ? std::abs(table->nodes.slots[0] - two->nodes.slots[0]) : INT_MAX;
    });
    if (!is_next(next)) continue;
    if (std::optional<PlacedReading> placed = read_one_point(numbers, *two, *next))
      readings.push_back(std::move(*placed));
  }
  if (std::ranges::none_of(
          tables, [](const Table* table) { return table->candidate.subject->fixed_size > 0; }))
    return readings;
  const std::vector<int> cells = numbers.decimals();
  for (const Subject& subject : library.subjects()) {
    const int n = subject.fixed_size;
    const auto candidate =
        n == 1 || n == 2 ? candidate_of(subject, Kind::gauss, n, subject.frames[0]) : std::nullopt;
    for (std::size_t end = 1; candidate && end <= cells.size(); ++end) {
      auto placed = read_as_printed(numbers, std::span(cells).first(end), *candidate, {}, false);
      if (placed && placed->misfits == 0 && numbers[placed->positions[0]].role() == Role::element)
        readings.push_back(std::move(*placed));
    }
  }
  return readings;
}

}  // namespace quadtables::engine
