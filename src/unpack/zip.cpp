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
ZipArchive read_zip(std::string_view bytes) {
  constexpr std::string_view end_signature = "PK\x05\x06";
  constexpr std::size_t zip64_records = 76;
  std::size_t last = bytes.rfind(end_signature);
  const Record end(bytes, last, end_signature);
  ZipArchive archive = {.before = bytes,
                        .after = bytes.substr(std::min(last + 22 + end.two(20), bytes.size()))};
  if (last >= zip64_records && bytes.substr(last - zip64_records).starts_with("PK\x06\x06"))
    last -= zip64_records;
  if (std::uint64_t{end.four(12)} + end.four(16) > last) refuse_damage();
  // Offsets count from the start of the archive, which may have been appended to something.
  const std::size_t origin = last - end.four(12) - end.four(16);
  for (std::size_t next = last - end.four(12); next < last;) {
    const Record central(bytes, next, "PK\x01\x02");
    const Record local(bytes, origin + central.four(42), zip_signature);
    archive.before = archive.before.substr(0, origin + central.four(42));
    archive.members.push_back(
        {.name = central.bytes(46, central.two(28)),
         .data = local.bytes(30 + local.two(26) + local.two(28), central.four(20)),
         .method = central.two(10),
         .is_encrypted = (central.two(8) & 1) != 0,
         .checksum = central.four(16)});
    next += 46 + central.two(28) + central.two(30) + central.two(32);
  }
  return archive;
}

std::string contents_of(const ZipMember& member, std::size_t most) {
  const bool is_stored = member.method == 0;
  if (member.is_encrypted || (!is_stored && member.method != Z_DEFLATED)) {
    throw InvalidInput(concat(quoted_input(member.name),
                              " is encrypted, or compressed by another method than deflate"));
  }
  if (member.data.size() > most) throw TooLarge();
  std::string_view data = member.data;
  std::string contents = is_stored ? std::string(data) : inflated(data, Wrapper::none, most);
  if (crc32_z(0, reinterpret_cast<const Bytef*>(contents.data()), contents.size()) !=
      member.checksum) {
    refuse_damage();
  }
  return contents;
}

}  // namespace quadtables::engine
