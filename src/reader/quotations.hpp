// Texts that quote wrong numbers on purpose: diffs, and what `verify` itself writes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quadtables::engine {

/// The bytes with blanks in place of the hunks of a diff, and of the entries that a text report
/// shows. Nothing is left of a baseline, or of a report in another format. Absent if the bytes have
/// none of these.
std::optional<std::string> without_quotations(std::string_view bytes);

}  // namespace quadtables::engine
