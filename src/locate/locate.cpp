#include "locate/locate.hpp"

#include <algorithm>

#include "arith/concat.hpp"
#include "locate/by_place.hpp"
#include "locate/claims.hpp"
#include "locate/complete.hpp"
#include "locate/fit.hpp"
#include "locate/hints.hpp"

namespace quadtables::engine {
namespace {

template <class Value>
void append(std::vector<Value>& to, std::vector<Value> more) {
  std::ranges::move(more, std::back_inserter(to));
}

bool is_partial(const Reading& reading) {
  return !reading.surplus.empty() ||
         std::ranges::any_of(reading.columns, [](const Reading::Column& column) {
           return std::ranges::count(column.entries, nullptr, &Reading::Entry::literal) > 0;
         });
}

/// The search of the code of one file, or of its comments.
class Search {
 public:
  Search(const Library& library, Numbers& numbers, Enclosures& enclosures, Findings& findings)
      : library_(library), numbers_(numbers), enclosures_(enclosures), findings_(findings) {}

  void in_code(const std::vector<Hint>& hints, bool is_a_table) {
    std::vector<PlacedReading> spoilt = read_promised(hints);
    if (findings_.readings.empty() && is_a_table && library_.is_narrowed()) read_named();
    claim_tables();
    for (PlacedReading& placed : read_in_line(numbers_, complete_tables(false), library_))
      add(std::move(placed));
    if (numbers_.has_long_one())
      append(findings_.readings, library_.rare().sequences.find(numbers_));
    if (findings_.readings.empty() && hints.empty())
      add_likeliest(read_bare_file(numbers_, library_, is_a_table), is_a_table);
    for (PlacedReading& placed : spoilt) add(std::move(placed));
    for (const Table& remnant : claims_.remnants()) add_remnant(remnant, is_a_table);
    if (numbers_.has_long_one())
      append(findings_.readings,
             library_.common().dictionary.misspelt(numbers_, decimals_, numbers_.tries()));
  }

  /// A remark may quote a few values; only a whole table counts there.
  void in_comments() {
    const std::size_t before = findings_.readings.size();
    claim_tables();
    complete_tables(true);
    for (Reading& reading : std::span(findings_.readings).subspan(before))
      reading.conventions.emplace_back("in-a-comment");
  }

 private:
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
      std::vector<int> cells =
          numbers_.decimals(hint->at, hint + 1 == hints.end() ? SIZE_MAX : hint[1].at);
      // The coordinates of a picture have no exponent.
      if (hint->format == "svg")
        std::erase_if(cells, [this](int at) { return numbers_[at].literal->exponent.size() == 0; });
      const bool is_divided = hint->divided_weights &&
                              !weights_of(*candidate, {.divided = true}, Quantity::weight).empty();
      auto placed = read_as_printed(numbers_, cells, *candidate,
                                    is_divided ? subject.scales.back() : Scale{}, !hint->is_whole);
      const std::size_t others = placed ? cells.size() - placed->positions.size() : 0;
      // JSON repeats the parameters, however long, and not in a comment.
      const bool is_after_parameters =
          hint->format == "json" && others > 0 && starts_list(cells, others);
      if (placed && placed->misfits == 0 && (others <= threshold::reach || is_after_parameters)) {
        // What stands between a header and its table is the error constant, or a parameter.
        placed->positions = cells;
        add(std::move(*placed));
        continue;
      }
      hinted_index_.add(subject, hint->kind, hint->n);
      promises_.emplace(candidate->sketch, hint->is_whole);
      const long most_misfits =
          std::max<long>(1, std::ssize(cells) / threshold::entries_per_stranger);
      if (placed && placed->misfits <= most_misfits && others <= 1)
        spoilt.push_back(std::move(*placed));
    }
    hinted_index_.finish();
    return spoilt;
  }

  bool starts_list(const std::vector<int>& cells, std::size_t index) const {
    return numbers_[cells[index - 1]].list != numbers_[cells[index]].list;
  }

  /// A table may have too few digits to prove itself. If the options name a whole rule, it is
  /// enough that every entry fits.
  void read_named() {
    const VerifyOptions& options = library_.options();
    for (const Subject& subject : library_.subjects()) {
      const auto rule = candidate_of(subject, options.kind.value_or(Kind::gauss),
                                     options.n.value_or(subject.fixed_size), subject.frames[0]);
      for (const bool is_half : {false, true}) {
        for (const Scale& scale : {Scale{}, subject.scales.back()}) {
          auto placed =
              rule ? read_as_printed(numbers_, decimals_, *rule, scale, is_half) : std::nullopt;
          if (!placed || placed->misfits > 0) continue;
          // Any other number of the same list may be a row of the table.
          const std::size_t others = decimals_.size() - placed->positions.size();
          if (others == 0 || (!is_half && starts_list(decimals_, others)))
            return add(std::move(*placed));
        }
      }
    }
  }

  /// From the cheap seeds to the dear ones, as long as a long number is left.
  void claim_tables() {
    if (!numbers_.has_long_one()) return;
    library_.common().dictionary.suggest(numbers_);
    if (info(library_.options().kind.value_or(Kind::gauss)).nodes == Nodes::prescribed)
      claim_long_tables();
    std::vector<Seed> seeds = hinted_index_.seeds(numbers_);
    append(seeds, library_.common().index.seeds(numbers_));
    claims_.settle(seeds);
    if (!numbers_.has_long_one()) return;
    const Library::Rare& rare = library_.rare();
    claims_.settle(rare.index.seeds(numbers_));
    for (const Subject* subject : rare.tiers[0].subjects()) {
      if (subject->is_commonest) claims_.settle(seeds_on_round_intervals(numbers_, *subject));
    }

    std::vector<std::vector<int>> long_runs;
    for (int stride = 1; stride <= threshold::most_stride; ++stride) {
      seeds.clear();
      for_each_run(numbers_, stride, [&](Run run) {
        if (is_known(run)) return;
        if (run.size() >= threshold::shortest_run) long_runs.emplace_back(run.begin(), run.end());
        if (const std::optional<Seed> seed = rare.tiers[0].seed_for(numbers_, run))
          return seeds.push_back(*seed);
        append(seeds, seeds_on_any_interval(numbers_, run, library_.common().index,
                                            rare.tiers[0].subjects()));
        append(seeds, seeds_on_any_interval(numbers_, run, rare.index, {}));
      });
      claims_.settle(seeds);
    }
    for (const LongRules& tier : std::span(rare.tiers).subspan(1)) {
      for (const Run run : long_runs) {
        if (const auto seed = is_known(run) ? std::nullopt : tier.seed_for(numbers_, run))
          claims_.settle({&*seed, 1});
      }
    }
  }

  /// Every second row of a rule on Chebyshev's points is nearly a shorter rule, so these go first.
  void claim_long_tables() {
    for (int stride = 1; stride <= threshold::most_stride; ++stride) {
      std::vector<Seed> seeds;
      for_each_run(numbers_, stride, [&](Run run) {
        for (const LongRules& tier : library_.rare().tiers) {
          if (const auto seed = is_known(run) ? std::nullopt : tier.seed_for(numbers_, run))
            seeds.push_back(*seed);
        }
      });
      claims_.settle(seeds);
    }
  }

  bool is_known(Run run) const {
    const auto known = std::ranges::count_if(run, [this](int at) { return claims_.is_known(at); });
    return known > threshold::least_share * std::ssize(run);
  }

  /// Whether the file has at most one other number, integers aside.
  bool holds_only(const Table& table) const {
    long size = table.nodes.size();
    for (const Weights& weights : table.weights) size += weights.size();
    return std::ssize(decimals_) <= size + 1;
  }

  /// Returns those that are not in doubt.
  std::vector<const Table*> complete_tables(bool in_comments) {
    std::vector<const Table*> sure;
    for (const Table& table : claims_.tables()) {
      const auto promise = promises_.find(table.candidate.sketch);
      const bool is_promised = promise != promises_.end();
      auto outcome = complete(numbers_, table,
                              {is_promised || holds_only(table), is_promised && promise->second});
      Reading* reading = std::get_if<Reading>(&outcome);
      if (reading != nullptr && !(in_comments && is_partial(*reading))) {
        fit_maps(*reading, table, enclosures_.of(reading->rule));
        findings_.readings.push_back(std::move(*reading));
        sure.push_back(&table);
      } else if (reading == nullptr && !in_comments) {
        add_doubt(table, std::get<Problem>(outcome));
      }
    }
    return sure;
  }

  void add(PlacedReading placed) {
    if (std::ranges::any_of(placed.positions, [this](int at) { return numbers_[at].is_taken; }))
      return;
    numbers_.take(placed.positions);
    findings_.readings.push_back(std::move(placed.reading));
  }

  /// An entry is not wrong as long as another weight, or no table at all, may be meant.
  void add_likeliest(std::vector<PlacedReading> readings, bool is_a_table) {
    if (readings.empty() || (readings[0].misfits > 0 && !is_a_table)) return;
    const auto weight_of = [](const PlacedReading& placed) {
      return command_words(description_of(placed.reading.rule.weight));
    };
    const PlacedReading& first = readings[0];
    const auto rival = std::ranges::find_if(readings, [&](const PlacedReading& other) {
      const bool is_as_good = other.misfits == 0 &&
                              other.reading.conventions.size() == first.reading.conventions.size();
      return weight_of(other) != weight_of(first) && (first.misfits > 0 || is_as_good);
    });
    if (rival == readings.end()) return add(first);
    findings_.doubts.push_back(
        {numbers_[first.positions[0]].literal,
         {code::ambiguous_weight, concat("two rules fit about equally well: give --weight ",
                                         weight_of(first), ", or --weight ", weight_of(*rival))}});
  }

  void add_remnant(const Table& remnant, bool is_a_table) {
    const auto is_lost = [this](int at) {
      return numbers_[at].is_taken && numbers_[at].value != 0;
    };
    if (remnant.candidate.frame == nullptr || std::ranges::any_of(remnant.nodes.fitting, is_lost))
      return;
    if (!remnant.is_grid &&
        (promises_.contains(remnant.candidate.sketch) || (is_a_table && holds_only(remnant)))) {
      auto outcome = complete(numbers_, remnant, {.is_meant_whole = true});
      if (Reading* reading = std::get_if<Reading>(&outcome))
        return findings_.readings.push_back(std::move(*reading));
    }
    // A third column makes them coordinates.
    const bool is_table = !remnant.is_grid && remnant.nodes.stride <= 2 &&
                          (!remnant.candidate.subject->is_rare() || library_.is_narrowed());
    add_doubt(remnant,
              is_table ? Problem{code::nodes_alone, "no weights that fit these nodes were found"}
                       : Problem{});
  }

  /// The slots whose error is not lost in that of the entries which no slip explains.
  std::vector<int> outstanding(const Column& column) const {
    const auto truth = [&](int at) {
      return column.targets->value(column.targets->nearest(numbers_[at]));
    };
    const auto error = [&](int at) { return std::abs(numbers_[at].value - truth(at)); };
    Approx noise = 0;
    for (const int at : column.fitting) {
      if (error(at) > numbers_[at].unit &&
          !slip_between(*numbers_[at].literal, spelling_of(truth(at))))
        noise = std::max(noise, error(at));
    }
    std::vector<int> slots = column.slots;
    std::erase_if(slots, [&](int at) { return error(at) <= noise; });
    return slots;
  }

  /// A table in doubt still shows which rule its slips are to be checked against.
  void add_doubt(const Table& table, const Problem& reason) {
    const Candidate& rule = table.candidate;
    if (!reason.code.empty() && table.nodes.distinct(false) > 1) {
      findings_.doubts.push_back(
          {numbers_[table.nodes.slots[0]].literal,
           {reason.code, concat("it seems to be ", rule.title(), ", but ", reason.text)},
           rule.request()});
    }
    std::vector<int> positions = outstanding(table.nodes);
    for (const Weights& weights : table.weights) append(positions, weights.slots);
    // Its numbers are not judged after all.
    for (const int at : table.nodes.fitting)
      numbers_[at].is_taken = numbers_[at].is_shared_with(rule.size());
    for (const Weights& weights : table.weights) {
      for (const int at : weights.fitting) numbers_[at].is_taken = false;
    }
    if (rule.frame == nullptr || rule.subject->is_rare() ||
        rule.size() > threshold::longest_rare_rule)
      return;
    const auto [entry, is_new] = dictionaries_.try_emplace({rule.sketch, rule.frame});
    if (is_new) entry->second.add(rule, enclosures_.of(rule.request()));
    append(findings_.readings, entry->second.misspelt(numbers_, positions, -rule.cost()));
  }

  const Library& library_;
  Numbers& numbers_;
  Enclosures& enclosures_;
  Findings& findings_;
  std::vector<int> decimals_ = numbers_.decimals();
  Claims claims_{numbers_};
  std::deque<Subject> hinted_;
  Index hinted_index_;
  /// The rules that the file names, and whether it says that they have both halves.
  std::map<const Sketch*, bool> promises_;
  std::map<std::pair<const Sketch*, const Frame*>, Dictionary> dictionaries_;
};

}  // namespace

Findings locate(std::span<const Page> pages, const std::string& path, bool is_a_table,
                const Library& library, Enclosures& enclosures) {
  constexpr int long_number = 6;
  Findings findings;
  Numbers code(pages, false);
  std::vector<Hint> hints = read_hints(pages[0].text, path, code.size());
  std::erase_if(hints, [&](const Hint& hint) { return !library.allows(hint.weight); });
  Search(library, code, enclosures, findings).in_code(hints, is_a_table);
  for (int at = 0; at < code.size(); ++at) {
    if (!code[at].is_taken && code[at].digits() >= long_number)
      findings.strays.push_back(code[at].literal);
  }
  // A table in a comment must not pass for a file whose own numbers are unknown.
  if (findings.readings.empty() && findings.strays.size() > 2) return findings;
  Numbers comments(pages, true);
  Search(library, comments, enclosures, findings).in_comments();
  return findings;
}

}  // namespace quadtables::engine
