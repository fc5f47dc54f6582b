#include "locate/locate.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

#include "arith/concat.hpp"
#include "locate/by_place.hpp"
#include "locate/claims.hpp"
#include "locate/complete.hpp"
#include "locate/fit.hpp"
#include "locate/hints.hpp"
#include "locate/runs.hpp"
#include "locate/sequences.hpp"
#include "locate/spelling.hpp"
#include "rules/kinds.hpp"

namespace quadtables::engine {

struct Locator::Catalog {
  VerifyOptions options;
  std::deque<Subject> subjects = subjects_of(options);
  /// What is built when a file first has a long number, and when one is left that these do not
  /// explain.
  std::once_flag has_common = {};
  Index common = {};
  Dictionary dictionary = {};
  /// The subjects in the order in which long rules are looked for: the cheap and common ones first.
  std::array<std::vector<const Subject*>, 3> tiers = {};
  std::once_flag has_rare = {};
  Index rare = {};
  Sequences sequences = {};

  bool is_narrowed() const { return !options.weight.empty() || !options.parameters.empty(); }

  void prepare_common() {
    Enclosures enclosures({.threads = 1});
    for (const Subject& subject : subjects) {
      if (!subject.is_rare()) common.add_short_rules(subject);
      if (subject.fixed_size() == 0)
        tiers[subject.is_rare() ? 2 : subject.is_classical ? 0 : 1].push_back(&subject);
      if (subject.is_legendre()) add_words(subject, enclosures);
    }
    const Kind kind = options.kind.value_or(Kind::gauss);
    if (subjects.size() == 1 && options.n > indexed_nodes(subjects[0], kind))
      common.add(subjects[0], kind, options.n.value_or(0));
    common.finish();
  }

  void prepare_rare() {
    for (const Subject& subject : subjects) {
      if (subject.is_rare()) rare.add_short_rules(subject);
      if (subject.measure().description().name == "kapur-rokhlin")
        sequences.add(subject, Quantity::weight);
      for (int n = indexed_nodes(subject, Kind::gauss) + 1;
           n <= threshold::indexed_rare && !subject.is_rare(); ++n)
        rare.add(subject, Kind::gauss, n);
      for (const int size : patterson_sizes) {
        // The shortest are Gauss's and Kronrod's.
        if (subject.is_legendre() && size > 7 && size <= threshold::indexed_legendre)
          rare.add(subject, Kind::patterson, size);
      }
      // The coefficients of the classical weights are everyday numbers.
      if (subjects.size() > 1 && (subject.is_classical || subject.is_rare())) continue;
      for (const Quantity quantity : {Quantity::a, Quantity::b, Quantity::root_of_b})
        sequences.add(subject, quantity);
    }
    rare.finish();
  }

  void add_words(const Subject& legendre, Enclosures& enclosures) {
    for (int n = 2; n <= threshold::spelled_nodes; ++n) {
      for (const Kind kind : {Kind::gauss, Kind::lobatto}) {
        for (const Frame& frame :
             std::span(legendre.frames).first(std::min<std::size_t>(legendre.frames.size(), 2))) {
          if (const auto rule = candidate_of(legendre, kind, n, frame))
            dictionary.add(*rule, enclosures.of(rule->request()));
        }
      }
    }
  }
};

namespace {

/// The search of the code of one file, or of its comments.
class Search {
 public:
  Search(Locator::Catalog& catalog, Numbers& numbers, Enclosures& enclosures, Findings& findings)
      : catalog_(catalog), numbers_(numbers), enclosures_(enclosures), findings_(findings) {}

  void in_code(const std::vector<Hint>& hints, bool is_a_table) {
    std::vector<PlacedReading> spoilt = read_promised(hints);
    if (claim_tables(!hints.empty())) {
      complete_tables(false);
      read_one_points();
      read_short_corrections();
      if (has_long_number())
        std::ranges::move(catalog_.sequences.find(numbers_),
                          std::back_inserter(findings_.readings));
    }
    if (findings_.readings.empty() && hints.empty()) read_bare_file();
    for (PlacedReading& placed : spoilt) add(std::move(placed));
    for (const Table& remnant : claims_.remnants()) add_remnant(remnant, is_a_table);
    std::vector<int> all(numbers_.size());
    std::iota(all.begin(), all.end(), 0);
    if (has_searched_) add_slips(catalog_.dictionary, all, numbers_.tries());
  }

  /// A remark may quote a few values; only a whole table counts there.
  void in_comments() {
    const std::size_t before = findings_.readings.size();
    if (claim_tables(false)) complete_tables(true);
    for (Reading& reading : std::span(findings_.readings).subspan(before))
      reading.conventions.emplace_back("in-a-comment");
  }

 private:
  /// The numbers that may be entries of a table which is printed by itself between two places.
  std::vector<int> cells_between(std::size_t begin, std::size_t end) const {
    std::vector<int> cells;
    for (int at = 0; at < numbers_.size(); ++at) {
      const std::size_t place = numbers_[at].literal->whole.begin;
      if (place >= begin && place < end && !numbers_[at].is_integer()) cells.push_back(at);
    }
    return cells;
  }

  /// Reads the table after each header as `rule` prints it. Returns those with a few misfits, for
  /// which the search by values may find a better reading.
  std::vector<PlacedReading> read_promised(const std::vector<Hint>& hints) {
    std::vector<PlacedReading> spoilt;
    for (auto hint = hints.begin(); hint != hints.end(); ++hint) {
      const Subject& subject =
          hinted_.emplace_back(hint->weight, -threshold::other_convention, false);
      const std::optional<Candidate> candidate =
          candidate_of(subject, hint->kind, hint->n, subject.frames[0]);
      if (!candidate) continue;
      const std::vector<int> cells =
          cells_between(hint->at, hint + 1 == hints.end() ? SIZE_MAX : hint[1].at);
      const bool is_divided = hint->divided_weights &&
                              !weights_of(*candidate, {.divided = true}, Quantity::weight).empty();
      std::optional<PlacedReading> placed =
          read_as_printed(numbers_, cells, *candidate, is_divided ? subject.scales.back() : Scale{},
                          !hint->is_whole);
      if (placed && placed->misfits == 0 &&
          cells.size() <= placed->positions.size() + threshold::most_holes) {
        add(std::move(*placed));
        continue;
      }
      hinted_index_.add(subject, hint->kind, hint->n);
      promises_.emplace(candidate->sketch, hint->is_whole);
      const auto most_misfits =
          std::max<long>(1, std::ssize(cells) / threshold::entries_per_stranger);
      if (placed && placed->misfits <= most_misfits && cells.size() <= placed->positions.size() + 1)
        spoilt.push_back(std::move(*placed));
    }
    hinted_index_.finish();
    return spoilt;
  }

  /// A file that is one short table and nothing else needs no evidence: Simpson's rule, or under
  /// --weight a rule of one point.
  void read_bare_file() {
    std::vector<int> cells = cells_between(0, SIZE_MAX);
    if (cells.size() < 2 || numbers_.size() == 6) {
      cells.resize(numbers_.size());
      std::iota(cells.begin(), cells.end(), 0);
    }
    const auto n = static_cast<int>(cells.size() / 2);
    if (cells.size() % 2 != 0 || n == 0 || n > 3 || (n == 1 && !catalog_.is_narrowed())) return;
    if (n > 1 && std::ranges::any_of(cells, [this](int at) {
          return numbers_[at].setting().role != Role::element;
        }))
      return;
    std::multimap<Digits10, PlacedReading> options;
    for (const Subject& subject : catalog_.subjects) {
      if ((subject.is_rare() && subject.fixed_size() == 0) ||
          !(catalog_.is_narrowed() || subject.is_legendre()))
        continue;
      for (const Kind kind : subject.kinds) {
        if (kind == catalog_.options.kind.value_or(n == 1 ? Kind::gauss : kind))
          add_bare_options(cells, subject, kind, options);
      }
    }
    if (options.empty() || options.begin()->second.misfits > (n == 1 ? 1 : 0)) return;

    const auto weight_of = [](const auto& option) {
      return command_words(option.second.reading.rule.weight.measure().description());
    };
    const auto second = std::ranges::find_if(options, [&](const auto& option) {
      return weight_of(option) != weight_of(*options.begin());
    });
    // An entry is not wrong as long as another weight may be meant.
    if (second != options.end() &&
        (second->first == options.begin()->first || options.begin()->second.misfits > 0)) {
      findings_.doubts.push_back(
          {numbers_[cells[0]].literal,
           concat("two rules fit about equally well: give --weight ", weight_of(*options.begin()),
                  ", or --weight ", weight_of(*second))});
    } else {
      add(std::move(options.begin()->second));
    }
  }

  void add_bare_options(const std::vector<int>& cells, const Subject& subject, Kind kind,
                        std::multimap<Digits10, PlacedReading>& options) {
    const auto rows = static_cast<int>(cells.size() / 2);
    // Two rows are the half of a rule of three, as the paper's files have it.
    const int size = rows == 2 && subject.measure().description().centre ? 3 : rows;
    for (const Frame& frame :
         std::span(subject.frames).first(size > rows ? 1 : subject.frames.size())) {
      const auto candidate =
          candidate_of(subject, kind, kind == Kind::kronrod ? size / 2 : size, frame);
      for (Scale scale :
           candidate && candidate->size() == size ? subject.scales : std::vector<Scale>()) {
        if (numbers_[cells.back()].value < 0) scale.map.factor = rational(-1);
        std::optional<PlacedReading> placed =
            read_as_printed(numbers_, cells, *candidate, scale, size > rows);
        if (!placed) continue;
        // Two conventions are less likely than one typo.
        const auto conventions = static_cast<double>(frame.names.size() + scale.names.size());
        options.emplace(placed->misfits * threshold::hole + conventions, std::move(*placed));
      }
    }
  }

  bool has_long_number() const {
    for (int at = 0; at < numbers_.size(); ++at) {
      if (numbers_[at].is_loose() && numbers_[at].unit > 0) return true;
    }
    return false;
  }

  /// False if no number is long enough to start a search.
  bool claim_tables(bool has_hints) {
    if (!(has_searched_ = has_long_number())) return false;
    std::call_once(catalog_.has_common, [this] { catalog_.prepare_common(); });
    catalog_.dictionary.suggest(numbers_);
    std::vector<Seed> seeds = has_hints ? hinted_index_.seeds(numbers_) : std::vector<Seed>();
    std::ranges::copy(catalog_.common.seeds(numbers_), std::back_inserter(seeds));
    claims_.settle(seeds);
    if (!has_long_number()) return true;
    std::call_once(catalog_.has_rare, [this] { catalog_.prepare_rare(); });
    claims_.settle(catalog_.rare.seeds(numbers_));

    std::vector<std::vector<int>> unknown;
    for (int stride = 1; stride <= threshold::most_stride; ++stride) {
      seeds.clear();
      for_each_run(numbers_, stride, [&](Run run) {
        if (is_known(run) || seed_long_rule(run, catalog_.tiers[0], seeds)) return;
        std::ranges::copy(seeds_on_any_interval(numbers_, run, catalog_.common, catalog_.tiers[0]),
                          std::back_inserter(seeds));
        std::ranges::copy(seeds_on_any_interval(numbers_, run, catalog_.rare, {}),
                          std::back_inserter(seeds));
        if (run.size() >= threshold::shortest_run) unknown.emplace_back(run.begin(), run.end());
      });
      for (const Subject* subject : catalog_.tiers[0]) {
        if (stride == 1 && subject->is_legendre())
          std::ranges::copy(seeds_on_round_intervals(numbers_, *subject),
                            std::back_inserter(seeds));
      }
      claims_.settle(seeds);
    }
    for (const std::vector<const Subject*>& tier : std::span(catalog_.tiers).subspan(1)) {
      for (const Run run : unknown) {
        seeds.clear();
        if (!is_known(run) && seed_long_rule(run, tier, seeds)) claims_.settle(seeds);
      }
    }
    return true;
  }

  bool is_known(Run run) const {
    return 4 * std::ranges::count_if(run, [this](int at) { return claims_.is_known(at); }) >
           3 * std::ssize(run);
  }

  bool seed_long_rule(Run run, std::span<const Subject* const> subjects,
                      std::vector<Seed>& seeds) const {
    for (const Subject* subject :
         subjects.first(run.size() >= threshold::shortest_run ? subjects.size() : 0)) {
      if (const std::optional<Seed> seed = seed_of_long_rule(numbers_, run, *subject)) {
        seeds.push_back(*seed);
        return true;
      }
    }
    return false;
  }

  /// Whether the file has at most one loose number beside this many.
  bool holds_only(int count) const {
    for (int at = 0; at < numbers_.size() && count >= -1; ++at)
      count -= numbers_[at].is_integer() ? 0 : 1;
    return count >= -1;
  }

  void complete_tables(bool in_comments) {
    for (const Table& table : claims_.tables()) {
      const auto promise = promises_.find(table.candidate.sketch);
      const bool is_promised = promise != promises_.end();
      int size = table.nodes.size();
      for (const Weights& weights : table.weights) size += weights.size();
      auto outcome = complete(numbers_, table,
                              {is_promised || holds_only(size), is_promised && promise->second});
      Reading* reading = std::get_if<Reading>(&outcome);
      if (reading != nullptr && !(in_comments && is_partial(*reading))) {
        fit_maps(*reading, table, enclosures_.of(reading->rule));
        findings_.readings.push_back(std::move(*reading));
        judged_.push_back(&table);
      } else if (reading == nullptr && !in_comments) {
        add_doubt(table, std::get<std::string>(outcome));
      }
    }
  }

  static bool is_partial(const Reading& reading) {
    return !reading.surplus.empty() ||
           std::ranges::any_of(reading.columns, [](const Reading::Column& column) {
             return std::ranges::count(column.entries, nullptr, &Reading::Entry::literal) > 0;
           });
  }

  void read_one_points() {
    const auto is_gauss = [](const Table* table, int least, int most) {
      const Candidate& rule = table->candidate;
      return rule.kind == Kind::gauss && rule.n >= least && rule.n <= most &&
             rule.frame != nullptr && !table->weights[0].is_fitted;
    };
    for (const Table* two : judged_) {
      const Table* three = nullptr;
      const auto distance = [&](const Table* table) {
        return std::abs(table->nodes.slots[0] - two->nodes.slots[0]);
      };
      for (const Table* table :
           std::span(judged_).first(is_gauss(two, 2, 2) ? judged_.size() : 0)) {
        if (is_gauss(table, 3, 4) && table->candidate.frame == two->candidate.frame &&
            (three == nullptr || distance(table) < distance(three)))
          three = table;
      }
      if (auto placed = three != nullptr ? read_one_point(numbers_, *two, *three) : std::nullopt)
        add(std::move(*placed));
    }
  }

  /// The shortest of Alpert's rules have everyday values, and count only beside the others.
  void read_short_corrections() {
    if (std::ranges::none_of(
            judged_, [](const Table* table) { return table->candidate.subject->fixed_size() > 0; }))
      return;
    const std::vector<int> cells = cells_between(0, SIZE_MAX);
    for (const Subject& subject : catalog_.subjects) {
      const int n = subject.fixed_size();
      const auto candidate = n == 1 || n == 2
                                 ? candidate_of(subject, Kind::gauss, n, subject.frames[0])
                                 : std::nullopt;
      for (std::size_t end = 2 * n; candidate && end <= cells.size(); ++end) {
        auto placed = read_as_printed(numbers_, std::span(cells).first(end), *candidate, {}, false);
        if (placed && placed->misfits == 0 &&
            numbers_[placed->positions[0]].setting().role == Role::element)
          add(std::move(*placed));
      }
    }
  }

  void add(PlacedReading placed) {
    if (std::ranges::any_of(placed.positions, [this](int at) { return numbers_[at].is_taken; }))
      return;
    for (const int at : placed.positions) numbers_[at].is_taken = true;
    findings_.readings.push_back(std::move(placed.reading));
  }

  void add_remnant(const Table& remnant, bool is_a_table) {
    const bool is_lost = std::ranges::any_of(remnant.nodes.slots, [this](int at) {
      return numbers_[at].is_taken && numbers_[at].value != 0;
    });
    if (is_lost || remnant.candidate.frame == nullptr) return;
    if (!remnant.is_grid && (promises_.contains(remnant.candidate.sketch) ||
                             (is_a_table && holds_only(remnant.nodes.size())))) {
      if (auto outcome = complete(numbers_, remnant, {true}); outcome.index() == 0)
        return findings_.readings.push_back(std::get<Reading>(std::move(outcome)));
    }
    const bool is_table = !remnant.is_grid && remnant.nodes.stride <= 2 &&
                          (!remnant.candidate.subject->is_rare() || catalog_.is_narrowed());
    add_doubt(remnant, is_table ? "no weights that fit these nodes were found" : "");
  }

  /// A table in doubt still shows which rule its slips are to be checked against.
  void add_doubt(const Table& table, const std::string& reason) {
    std::vector<int> positions = table.nodes.slots;
    for (const Weights& weights : table.weights)
      positions.insert(positions.end(), weights.slots.begin(), weights.slots.end());
    if (!reason.empty() && table.nodes.distinct(false) > 1) {
      findings_.doubts.push_back(
          {numbers_[table.nodes.slots[0]].literal,
           concat("it seems to be ", table.candidate.title(), ", but ", reason)});
    }
    for (const int at : positions) numbers_[at].is_taken = false;
    if (table.candidate.frame == nullptr || table.candidate.subject->is_rare() ||
        table.candidate.size() > threshold::longest_rare_rule)
      return;
    const auto [entry, is_new] =
        dictionaries_.try_emplace({table.candidate.sketch, table.candidate.frame});
    if (is_new) entry->second.add(table.candidate, enclosures_.of(table.candidate.request()));
    add_slips(entry->second, positions, -table.candidate.cost());
  }

  void add_slips(const Dictionary& dictionary, std::span<const int> positions, Digits10 tries) {
    std::ranges::move(dictionary.misspelt(numbers_, positions, tries),
                      std::back_inserter(findings_.readings));
  }

  Locator::Catalog& catalog_;
  Numbers& numbers_;
  Enclosures& enclosures_;
  Findings& findings_;
  Claims claims_{numbers_};
  bool has_searched_ = false;
  std::deque<Subject> hinted_;
  Index hinted_index_;
  /// The rules that the file names, and whether it says that they have both halves.
  std::map<const Sketch*, bool> promises_;
  std::vector<const Table*> judged_;
  std::map<std::pair<const Sketch*, const Frame*>, Dictionary> dictionaries_;
};

}  // namespace

Locator::Locator(const VerifyOptions& options) : catalog_(new Catalog{options}) {}
Locator::~Locator() = default;

Findings Locator::find(std::span<const Page> pages, const std::string& path, bool is_a_table,
                       Enclosures& enclosures) const {
  constexpr int long_number = 6;
  Findings findings;
  Numbers code(pages, false);
  std::vector<Hint> hints = read_hints(pages[0].text, path, code.size());
  std::erase_if(hints, [&](const Hint& hint) {
    const std::string words = command_words(hint.weight.measure().description());
    const auto is_same = [&](const Subject& subject) {
      return command_words(subject.measure().description()) == words;
    };
    const bool is_family = catalog_->options.parameters.empty() &&
                           catalog_->options.weight == hint.weight.measure().description().name;
    return catalog_->is_narrowed() && !is_family &&
           std::ranges::none_of(catalog_->subjects, is_same);
  });
  Search(*catalog_, code, enclosures, findings).in_code(hints, is_a_table);
  for (int at = 0; at < code.size(); ++at) {
    if (!code[at].is_taken && significant_digits(*code[at].literal) >= long_number)
      findings.strays.push_back(code[at].literal);
  }
  // A table in a comment must not pass for a file whose own numbers are unknown.
  if (findings.readings.empty() && findings.strays.size() > 2) return findings;
  Numbers comments(pages, true);
  Search(*catalog_, comments, enclosures, findings).in_comments();
  return findings;
}

}  // namespace quadtables::engine
