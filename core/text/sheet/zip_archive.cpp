#include "core/text/sheet/zip_archive.h"

#include <unzip.h>

#include <algorithm>

#include "core/base/diagnostics.h"

namespace panelc {
namespace {

constexpr int kAnyLetterCase = 2;

uLong read_at_cursor(voidpf /*opaque*/, voidpf stream, void* buffer, uLong size) {
  auto& cursor = *static_cast<ZipArchive::Cursor*>(stream);
  const size_t count = std::min<size_t>(size, cursor.bytes.size() - cursor.position);
  std::ranges::copy(cursor.bytes.subspan(cursor.position, count), static_cast<uint8_t*>(buffer));
  cursor.position += count;
  return static_cast<uLong>(count);
}

long move_cursor(voidpf /*opaque*/, voidpf stream, ZPOS64_T offset, int origin) {
  auto& cursor = *static_cast<ZipArchive::Cursor*>(stream);
  size_t from = 0;
  if (origin == ZLIB_FILEFUNC_SEEK_CUR) from = cursor.position;
  if (origin == ZLIB_FILEFUNC_SEEK_END) from = cursor.bytes.size();
  if (offset > cursor.bytes.size() - from) return -1;
  cursor.position = from + static_cast<size_t>(offset);
  return 0;
}

zlib_filefunc64_def functions_for(ZipArchive::Cursor& cursor) {
  zlib_filefunc64_def functions{};
  functions.opaque = &cursor;
  functions.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
  functions.zread_file = read_at_cursor;
  functions.zseek64_file = move_cursor;
  functions.ztell64_file = [](voidpf, voidpf stream) -> ZPOS64_T {
    return static_cast<ZipArchive::Cursor*>(stream)->position;
  };
  functions.zclose_file = [](voidpf, voidpf) { return 0; };
  functions.zerror_file = [](voidpf, voidpf) { return 0; };
  return functions;
}

InputError damaged_archive() {
  return InputError("the workbook is damaged or cut short; save it again");
}

}  // namespace

ZipArchive::ZipArchive(ByteView bytes, size_t most_expanded_bytes)
    : cursor_{bytes}, most_expanded_bytes_(most_expanded_bytes) {
  zlib_filefunc64_def functions = functions_for(cursor_);
  archive_ = unzOpen2_64("", &functions);
  if (!archive_) throw damaged_archive();
}

ZipArchive::~ZipArchive() {
  unzClose(archive_);
}

std::optional<std::string> ZipArchive::read(const std::string& name) {
  if (unzLocateFile(archive_, name.c_str(), kAnyLetterCase) != UNZ_OK) return std::nullopt;
  if (unzOpenCurrentFile(archive_) != UNZ_OK) throw damaged_archive();
  std::string content;
  char buffer[16384];
  while (const int count = unzReadCurrentFile(archive_, buffer, sizeof buffer)) {
    if (count < 0) throw damaged_archive();
    expanded_bytes_ += static_cast<size_t>(count);
    if (expanded_bytes_ > most_expanded_bytes_) {
      throw InputError("the workbook expands to more than {} MiB; save the one sheet by itself, or as CSV",
                       most_expanded_bytes_ >> 20);
    }
    content.append(buffer, static_cast<size_t>(count));
  }
  // Closing compares the checksum.
  if (unzCloseCurrentFile(archive_) != UNZ_OK) throw damaged_archive();
  return content;
}

}  // namespace panelc
