// The members of a zip archive, which is what an .npz file is.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quadtables::engine {

constexpr std::string_view zip_signature = "PK\x03\x04";

/// The views point into the archive.
struct ZipMember {
  std::string_view name;
  std::string_view data;
  std::uint32_t method;
  bool is_encrypted;
  std::uint32_t checksum;
};

struct ZipArchive {
  std::vector<ZipMember> members = {};
  /// The bytes of the file that are no part of it, such as another archive.
  std::string_view before = {};
  std::string_view after = {};
};

/// The last archive in the bytes. Throws InvalidInput if it is damaged.
ZipArchive read_zip(std::string_view bytes);

/// Throws TooLarge for more than `most` bytes, and InvalidInput if the member cannot be read.
std::string contents_of(const ZipMember& member, std::size_t most);

/// The unsigned number in up to four bytes, of which the lowest comes first.
std::uint32_t little_endian(std::string_view bytes);

}  // namespace quadtables::engine
