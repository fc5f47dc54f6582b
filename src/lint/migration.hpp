// Version 1 of a baseline lists the sentences of release 1.1.0, where version 2 lists codes.
#pragma once

#include <string_view>

#include "judge/problem.hpp"

namespace quadtables::engine {

/// The code and the subject of a text that version 1 lists. What is no sentence is an entry.
Problem problem_in_version_1(std::string_view text);

}  // namespace quadtables::engine
