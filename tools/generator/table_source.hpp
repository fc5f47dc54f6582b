// The text of the generated headers.
#pragma once

#include <optional>
#include <string>

#include <quadtables/engine/rule.hpp>

namespace quadtables::generator {

/// Whether converting these 30 digits as the table headers do gives the correctly rounded value of
/// all that is inside the ball, for significands of 24, 53 and 64 bits.
bool converts_correctly(const std::string& text, const engine::Ball& value);

/// What the headers must add to the text's significand of 113 bits, to get the correctly rounded
/// value of all that is inside the ball. Nothing if no number of five digits does that.
std::optional<int> binary128_correction(const std::string& text, const engine::Ball& value);

/// One element of a table of StoredRule. Throws NotProved unless every number converts correctly.
std::string table_entry(const engine::RuleRequest& request);

}  // namespace quadtables::generator
