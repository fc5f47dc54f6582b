// Advice for a user who gives a formula where the name of a weight belongs.
#pragma once

#include <optional>
#include <string>

#include <quadtables/engine/weight.hpp>

namespace quadtables::engine {

/// A sentence with the words that ask for that weight. Nothing if the text is no formula.
std::optional<std::string> hint_for_formula(std::string_view text,
                                            const Weight::Parameters& parameters);

}  // namespace quadtables::engine
