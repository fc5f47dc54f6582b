// NumPy's .npy format, versions 1 to 3.
#pragma once

#include "unpack/unpack.hpp"

namespace quadtables::engine {

constexpr std::string_view npy_signature = "\x93NUMPY";

/// A line for each row; a vector is a column. Nothing unless the elements, or all the fields of a
/// record, are of one type among float, double and long double. Throws as unpack() does.
std::optional<Unpacked> read_npy(std::string_view bytes);

}  // namespace quadtables::engine
