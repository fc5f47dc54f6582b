#include "unpack/inflate.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>
#include <new>

#include "arith/concat.hpp"
#include "reader/document.hpp"

namespace quadtables::engine {

TooLarge::TooLarge()
    : InvalidInput(concat("unpacked, the file is larger than the limit of ", max_file_bytes >> 20,
                          " MiB")) {}

std::string inflated(std::string_view& bytes, Wrapper wrapper, std::size_t most) {
  if (bytes.size() > max_file_bytes) throw TooLarge();
  z_stream stream = {};
  if (inflateInit2(&stream, wrapper == Wrapper::gzip ? MAX_WBITS + 16 : -MAX_WBITS) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();

  std::string contents;
  std::array<char, 1 << 16> block;
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int result = inflate(&stream, Z_NO_FLUSH);
    contents.append(block.data(), block.size() - stream.avail_out);
    if (contents.size() > most) throw TooLarge();
    if (result == Z_OK) continue;
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    if (result == Z_BUF_ERROR) throw InvalidInput("the compressed data are truncated");
    if (result != Z_STREAM_END) {
      throw InvalidInput(concat("the compressed data are damaged: ",
                                stream.msg != nullptr ? stream.msg : "unknown method"));
    }
    bytes.remove_prefix(bytes.size() - stream.avail_in);
    return contents;
  }
}

}  // namespace quadtables::engine
