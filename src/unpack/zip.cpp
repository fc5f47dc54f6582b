#include "unpack/zip.hpp"

#include <zlib.h>

#include "arith/concat.hpp"
#include "unpack/inflate.hpp"

namespace quadtables::engine {
namespace {

[[noreturn]] void refuse_damage() { throw InvalidInput("the zip archive is truncated or damaged"); }

/// The archive from the start of a record on. Every access is checked against its end.
class Record {
 public:
  Record(std::string_view archive, std::size_t start, std::string_view signature) : rest_(archive) {
    if (bytes(start, signature.size()) != signature) refuse_damage();
    rest_.remove_prefix(start);
  }

  std::string_view bytes(std::size_t offset, std::size_t count) const {
    if (offset > rest_.size() || count > rest_.size() - offset) refuse_damage();
    return rest_.substr(offset, count);
  }
  std::uint32_t two(std::size_t offset) const { return little_endian(bytes(offset, 2)); }
  std::uint32_t four(std::size_t offset) const { return little_endian(bytes(offset, 4)); }

 private:
  std::string_view rest_;
};

}  // namespace

std::uint32_t little_endian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte)
    value = value << 8 | static_cast<unsigned char>(*byte);
  return value;
}

// Sizes come from the central directory, since numpy leaves them out of the local headers. Below
// 4 GiB the directory needs no 64-bit fields.
std::vector<ZipMember> zip_members(std::string_view archive) {
  constexpr std::string_view end_signature = "PK\x05\x06";
  const Record end(archive, archive.rfind(end_signature), end_signature);
  std::vector<ZipMember> members(end.two(10));
  std::size_t next = end.four(16);
  for (ZipMember& member : members) {
    const Record central(archive, next, "PK\x01\x02");
    const Record local(archive, central.four(42), zip_signature);
    member = {.name = central.bytes(46, central.two(28)),
              .data = local.bytes(30 + local.two(26) + local.two(28), central.four(20)),
              .method = central.two(10),
              .is_encrypted = (central.two(8) & 1) != 0,
              .checksum = central.four(16)};
    next += 46 + central.two(28) + central.two(30) + central.two(32);
  }
  return members;
}

std::string contents_of(const ZipMember& member, std::size_t most) {
  const bool is_stored = member.method == 0;
  if (member.is_encrypted || (!is_stored && member.method != Z_DEFLATED)) {
    throw InvalidInput(concat(quoted_input(member.name),
                              " is encrypted, or compressed by another method than deflate"));
  }
  if (member.data.size() > most) throw TooLarge();
  std::string contents =
      is_stored ? std::string(member.data) : inflated(member.data, Wrapper::none, most);
  if (crc32_z(0, reinterpret_cast<const Bytef*>(contents.data()), contents.size()) !=
      member.checksum) {
    refuse_damage();
  }
  return contents;
}

}  // namespace quadtables::engine
