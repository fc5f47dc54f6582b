// The words here are those of stored files. They stay as they are when a message is reworded.
#include "lint/migration.hpp"

#include <array>

#include "arith/concat.hpp"
#include "lint/patterns.hpp"

namespace quadtables::engine {
namespace {

using Translation = std::pair<std::string_view, std::string_view>;

/// How each sentence ends.
constexpr std::array<Translation, 11> old_endings = {
    {{" is broken in two: more digits follow it", code::broken_number},
     {"; the table is truncated, or lacks its last row", code::missing_entries},
     {"; a row or an entry is left out", code::missing_entries},
     {" stands in the table and is no entry of the rule", code::surplus_number},
     {": no weights that fit these nodes were found", code::missing_weights},
     {": its header names all rows, and half are there", code::missing_half},
     {", but no weights that fit these nodes were found", code::nodes_alone},
     {", but not all of its entries are written out", code::partial_table},
     {", but too many other numbers stand among its entries", code::crowded_table},
     {", but a number in the place of an entry could not be read as one", code::unreadable_entry},
     {", but its weights are not in the order of its nodes", code::weights_out_of_order}}};

constexpr std::array<Translation, 5> old_kind_titles = {{{"left Radau", "radau-left"},
                                                         {"right Radau", "radau-right"},
                                                         {"Lobatto", "lobatto"},
                                                         {"Kronrod", "kronrod"},
                                                         {"Patterson", "patterson"}}};

/// From texts that start with the weight, end with the kind, and start with the number of nodes.
std::string old_rule(std::string_view weight, std::string_view title, std::string_view size) {
  std::string_view kind = "gauss";
  for (const auto& [old_title, name] : old_kind_titles) {
    if (title.ends_with(old_title)) kind = name;
  }
  return concat(weight.substr(0, weight.find_first_of(" ,")), ' ', kind,
                " n=", size.substr(0, size.find(',')));
}

/// "x3, x7 to x9" becomes "x3 x7..x9".
std::string old_entries(std::string_view names) {
  std::string subject;
  for (const std::string& word : split(names, ' ')) {
    const bool goes_on = subject.empty() || subject.ends_with('.');
    subject += word == "to" ? ".." : concat(goes_on ? "" : " ", word.substr(0, word.find(',')));
  }
  return subject;
}

}  // namespace

Problem problem_in_version_1(std::string_view text) {
  const auto take = [&text](std::string_view start) {
    const bool is_there = text.starts_with(start);
    if (is_there) text.remove_prefix(start.size());
    return is_there;
  };
  const auto size = [&text] { return text.substr(text.rfind('=') + 1); };
  if (take("two rules fit about equally well")) return {code::ambiguous_weight, {}};
  if (take("the file is truncated: it ends in the middle of "))
    return {code::truncated_number, {}, std::string(text)};
  if (const std::size_t of = text.find(" rule of ");
      of != text.npos && text.starts_with("it is the "))
    return {code::other_kind, {}, old_rule(text.substr(of + 9), text.substr(0, of), size())};
  for (const auto& [ending, its_code] : old_endings) {
    if (!text.ends_with(ending)) continue;
    text.remove_suffix(ending.size());
    if (take("it seems to be "))
      return {its_code, {}, old_rule(text, text.substr(0, text.rfind(", N=")), size())};
    const bool has_names = take("missing: ") || its_code == code::broken_number;
    return {its_code, {}, has_names ? old_entries(text) : ""};
  }
  return {code::wrong_entry, {}, std::string(text)};
}

}  // namespace quadtables::engine
