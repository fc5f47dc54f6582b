#include "unpack/unpack.hpp"

#include <algorithm>
#include <array>

#include "arith/concat.hpp"
#include "reader/document.hpp"
#include "unpack/inflate.hpp"
#include "unpack/npy.hpp"
#include "unpack/zip.hpp"

namespace quadtables::engine {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view gzip_signature = "\x1F\x8B";

struct Format {
  std::string_view signature;
  std::string_view refusal;
  std::size_t offset = 0;
};

/// The formats that are not read, and what to do about each.
constexpr std::array foreign_formats = {
    Format{"%PDF-", "a PDF file: paste its text instead"},
    Format{"\x89PNG\r\n", "a PNG picture: give the numbers as text"},
    Format{"\xFF\xD8\xFF", "a JPEG picture: give the numbers as text"},
    Format{"GIF87a", "a GIF picture: give the numbers as text"},
    Format{"GIF89a", "a GIF picture: give the numbers as text"},
    Format{"\x89HDF\r\n", "an HDF5 file: give the output of h5dump -m %.17g"},
    Format{"CDF\x01", "a netCDF file: give the output of ncdump -p 9,17"},
    Format{"CDF\x02", "a netCDF file: give the output of ncdump -p 9,17"},
    Format{"MATLAB 5.0 MAT-file", "a MATLAB file: write it with save -ascii -double"},
    Format{"MATLAB 7.3 MAT-file", "a MATLAB file: write it with save -ascii -double"},
    Format{"RDX3\n", "an R data file: write it with write.csv"},
    Format{"X\n\0\0\0"sv, "an R data file: write it with write.csv"},
    Format{"\x80\x04\x95", "a Python pickle: write the arrays with numpy.save"},
    Format{"\x80\x05\x95", "a Python pickle: write the arrays with numpy.save"},
    Format{"PAR1\x15", "a Parquet file: save the table as CSV"},
    Format{"SQLite format 3\0"sv, "an SQLite database: save the table as CSV"},
    Format{"\xD0\xCF\x11\xE0", "an Office file: save a spreadsheet as CSV, a document as text"},
    Format{"\x7F\x45LF", "compiled code: give its source"},
    Format{"!<arch>\n", "a library of compiled code: give its source"},
    Format{"\xFD\x37zXZ", "an xz file: pipe it in through xzcat"},
    Format{"1AY&SY", "a bzip2 file: pipe it in through bzcat", 4},
    Format{"\x28\xB5\x2F\xFD", "a Zstandard file: pipe it in through zstdcat"},
    Format{"7z\xBC\xAF", "a 7-Zip archive: unpack it, and give the folder"},
    Format{"ustar\0"sv, "a tar archive: unpack it, and give the folder", 257},
    Format{"ustar  \0"sv, "a tar archive: unpack it, and give the folder", 257},
    Format{gzip_signature, "gzip inside gzip: pipe it in through zcat"}};

[[noreturn]] void refuse_zip(const std::vector<ZipMember>& members) {
  const auto has = [&](std::string_view start) {
    return std::ranges::any_of(
        members, [&](const ZipMember& member) { return member.name.starts_with(start); });
  };
  throw InvalidInput(has("xl/")     ? "this is an Excel spreadsheet: save it as CSV"
                     : has("word/") ? "this is a Word document: save it as text"
                     : has("content.xml")
                         ? "this is an OpenDocument file: save it as CSV or text"
                         : "this is a zip archive: unpack it, and give the folder");
}

/// A member's name must not be read as numbers or marks.
std::string identifier(std::string_view name) {
  std::string word = name.empty() || is_digit(name[0]) ? "_" : "";
  for (const char c : name) word += is_word(static_cast<unsigned char>(c)) ? c : '_';
  return word;
}

void add_stray_bytes(Unpacked& all, std::string_view bytes, std::string_view where) {
  if (!bytes.empty())
    all.unread.push_back(concat(bytes.size(), bytes.size() == 1 ? " byte " : " bytes ", where));
}

/// Adds the arrays that follow one another in an .npy file. `member` is its name in an archive.
void add_arrays(Unpacked& all, std::string_view bytes, std::optional<std::string_view> member) {
  const std::string inside = member ? " of " + quoted_input(*member) : "";
  for (int number = 1; number == 1 || bytes.starts_with(npy_signature); ++number) {
    NpyArray array;
    try {
      array = read_npy(bytes, concat("array ", number, inside), max_file_bytes - all.text.size());
    } catch (const TooLarge&) {
      throw;
    } catch (const InvalidInput& damage) {
      if (number == 1) throw;
      return add_stray_bytes(all, bytes,
                             concat("from array ", number, inside, " on (", damage.what(), ')'));
    }
    bytes = array.rest;
    const bool is_alone =
        !member && number == 1 && array.blocks.size() == 1 && !bytes.starts_with(npy_signature);
    for (const auto& [type, rows] : array.blocks) {
      all.types[all.text.size()] = type;
      all.text += is_alone ? rows : concat(identifier(member.value_or("")), " = [\n", rows, "]\n");
      if (all.text.size() > max_file_bytes) throw TooLarge();
    }
    all.unread.insert(all.unread.end(), array.unread.begin(), array.unread.end());
  }
  add_stray_bytes(all, bytes, "after the last array" + inside);
}

void add_archive(Unpacked& all, std::string_view bytes) {
  constexpr std::string_view extension = ".npy";
  const ZipArchive archive = read_zip(bytes);
  const auto is_array = [&](const ZipMember& member) { return member.name.ends_with(extension); };
  if (std::ranges::none_of(archive.members, is_array)) refuse_zip(archive.members);
  add_stray_bytes(all, archive.before, "before the zip archive");
  std::size_t room = max_file_bytes;
  for (const ZipMember& member : archive.members) {
    if (is_array(member)) {
      const std::string contents = contents_of(member, room);
      room -= contents.size();
      add_arrays(all, contents, member.name.substr(0, member.name.size() - extension.size()));
    } else if (!member.name.ends_with('/')) {
      all.unread.push_back(concat("the member ", quoted_input(member.name), " (no .npy file)"));
    }
  }
  add_stray_bytes(all, archive.after, "after the zip archive");
}

std::optional<Unpacked> unpack_arrays(std::string_view bytes) {
  if (const bool is_zip = bytes.starts_with(zip_signature);
      is_zip || bytes.starts_with(npy_signature)) {
    Unpacked all;
    is_zip ? add_archive(all, bytes) : add_arrays(all, bytes, {});
    if (!all.types.empty()) return all;
    throw InvalidInput(concat("this ", is_zip ? ".npz" : ".npy",
                              " file has no array of float32, float64 or longdouble",
                              unread_note(all.unread)));
  }
  for (const auto& [signature, refusal, offset] : foreign_formats) {
    if (bytes.substr(std::min(offset, bytes.size())).starts_with(signature))
      throw InvalidInput(concat("this is ", refusal));
  }
  return {};
}

}  // namespace

std::string unread_note(const std::vector<std::string>& unread) {
  if (unread.empty()) return {};
  return concat("; not read: ", unread[0],
                unread.size() > 1 ? concat(", and ", unread.size() - 1, " more") : "");
}

std::optional<Unpacked> unpack(std::string_view bytes) {
  if (!bytes.starts_with(gzip_signature)) return unpack_arrays(bytes);
  // A gzip file may hold several streams in a row, and be padded with zeros.
  std::string contents;
  while (bytes.starts_with(gzip_signature)) {
    contents += inflated(bytes, Wrapper::gzip, max_file_bytes - contents.size());
    bytes.remove_prefix(std::min(bytes.find_first_not_of('\0'), bytes.size()));
  }
  std::optional<Unpacked> all = unpack_arrays(contents);
  if (!all) all = {std::move(contents)};
  add_stray_bytes(*all, bytes, "after the compressed data");
  return all;
}

}  // namespace quadtables::engine
