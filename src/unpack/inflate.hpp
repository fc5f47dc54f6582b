// Decompression by zlib, up to a limit.
#pragma once

#include <string>
#include <string_view>

#include <quadtables/engine/error.hpp>

namespace quadtables::engine {

/// What a file unpacks to is past the limit on the size of a file.
class TooLarge : public InvalidInput {
 public:
  TooLarge();
};

/// `none` is the bare stream that a zip archive holds.
enum class Wrapper { none, gzip };

/// Takes one stream off the start of `bytes`. Throws TooLarge as soon as it yields more than `most`
/// bytes, and InvalidInput for damaged data.
std::string inflated(std::string_view& bytes, Wrapper wrapper, std::size_t most);

}  // namespace quadtables::engine
