// PNG: a signature, then chunks, each with a length, a type of four letters, data and a checksum.
//
// stb_image decodes it, but ignores checksums and a missing end. So the chunks are walked here first.
//
// An animated PNG adds frames, each a control chunk and then data of the same kind as the still picture's,
// which may itself be the first. A frame is painted over a rectangle of what the earlier ones left, as in a
// GIF. stb_image knows nothing of them, so each is wrapped up as a PNG of its own.
#include <zlib.h>

#include "assets/decode/formats/formats.h"
#include "assets/decode/metadata.h"
#include "assets/stb.h"

namespace panelc::decoders {
namespace {

constexpr size_t kPngSignature = 8;

struct PngChunk {
  std::string_view type;
  ByteView data;
};

/// All before the end mark.
std::vector<PngChunk> checked_chunks(ByteView file) {
  constexpr size_t kFraming = 12;  // Length, type and checksum.
  std::vector<PngChunk> chunks;
  for (size_t offset = kPngSignature;;) {
    if (offset + kFraming > file.size()) fail_truncated("PNG");
    const uint32_t length = read_big_endian(file, offset, 4);
    if (length > file.size() - offset - kFraming) fail_truncated("PNG");
    const std::string_view type = as_text(file.subspan(offset + 4, 4));
    // A capital first letter marks a chunk that no decoder may skip.
    const bool affects_pixels = (type[0] & 0x20) == 0 || type == "tRNS" || type == "fcTL" || type == "fdAT";
    if (affects_pixels &&
        crc32(0, &file[offset + 4], length + 4) != read_big_endian(file, offset + 8 + length, 4)) {
      fail_damaged("PNG", fmt::format("wrong checksum at byte {}", offset));
    }
    if (type == "IEND") return chunks;
    if (type == "IHDR" && length >= 8) {
      checked_size(read_big_endian(file, offset + 8, 4), read_big_endian(file, offset + 12, 4));
    }
    chunks.push_back({type, file.subspan(offset + 8, length)});
    offset += kFraming + length;
  }
}

std::optional<ByteView> find_chunk(const std::vector<PngChunk>& chunks, std::string_view type) {
  const auto found = std::ranges::find(chunks, type, &PngChunk::type);
  return found == chunks.end() ? std::nullopt : std::optional(found->data);
}

/// A name, a zero, the method and then the compressed profile. Empty if it is damaged.
Bytes unpack_profile(ByteView chunk) {
  constexpr size_t kLargestProfile = 16 << 20;
  const size_t name_end = as_text(chunk).find('\0');
  if (name_end == std::string_view::npos || name_end + 2 > chunk.size()) return {};
  return inflated(chunk.subspan(name_end + 2), kLargestProfile).value_or(Bytes{});
}

void read_png_metadata(const std::vector<PngChunk>& chunks, CorrectingSink& sink) {
  if (const auto exif = find_chunk(chunks, "eXIf")) sink.set_orientation(exif_orientation(*exif).value_or(1));
  if (const auto profile = find_chunk(chunks, "iCCP")) {
    sink.set_profile(unpack_profile(*profile));
  } else if (const auto codes = find_chunk(chunks, "cICP");
             codes && !as_text(*codes).starts_with("\x01\x0D")) {
    // The numbers of ITU-T H.273 for the primaries and the curve, which for sRGB are 1 and 13.
    sink.set_profile({});
  }
}

struct PngFrame {
  enum Disposal { kStays, kCleared, kRestored };

  Rect area;
  Duration delay{};
  int disposal = kStays;
  bool blends = false;  ///< Otherwise it replaces what is there, alpha and all.
  Bytes data;
};

PngFrame read_frame_control(ByteView control, Size canvas) {
  constexpr size_t kLength = 26;
  if (control.size() < kLength) fail_damaged("PNG", "bad frame header");
  const auto number = [&](size_t offset, int width) {
    return int64_t{read_big_endian(control, offset, width)};
  };
  const Size size = checked_size(number(4, 4), number(8, 4));
  if (number(12, 4) + size.width > canvas.width || number(16, 4) + size.height > canvas.height) {
    fail_damaged("PNG", "a frame lies outside the picture");
  }
  const int64_t ticks_a_second = number(22, 2) == 0 ? 100 : number(22, 2);
  return {Rect::at({static_cast<int>(number(12, 4)), static_cast<int>(number(16, 4))}, size),
          shown_delay((1000 * number(20, 2) + ticks_a_second / 2) / ticks_a_second), control[24],
          control[25] != 0};
}

std::vector<PngFrame> gather_frames(const std::vector<PngChunk>& chunks, Size canvas) {
  constexpr size_t kSequenceNumber = 4;
  std::vector<PngFrame> frames;
  for (const auto& [type, data] : chunks) {
    if (type == "fcTL") {
      check_frame_count(count_of(frames) + 1, canvas);
      frames.push_back(read_frame_control(data, canvas));
    }
    // A still picture that comes before the first control chunk is only for programs that cannot animate.
    if (frames.empty()) continue;
    if (type == "IDAT") append(frames.back().data, data);
    if (type == "fdAT" && data.size() >= kSequenceNumber) {
      append(frames.back().data, data.subspan(kSequenceNumber));
    }
  }
  return frames;
}

RgbaImage decode_png_frame(ByteView file, const std::vector<PngChunk>& chunks, const PngFrame& frame) {
  Bytes png = to_bytes(file.first(kPngSignature));
  const auto add = [&](std::string_view type, ByteView data) {
    append_big_endian(png, count_of(data), 4);
    append(png, type);
    append(png, data);
    append_big_endian(png, 0, 4);  // The checksum, which stb_image does not read.
  };
  Bytes header;
  append_big_endian(header, frame.area.width, 4);
  append_big_endian(header, frame.area.height, 4);
  append(header, chunks.front().data.subspan(8));
  add("IHDR", header);
  for (const std::string_view type : {"PLTE", "tRNS"}) {
    if (const auto data = find_chunk(chunks, type)) add(type, *data);
  }
  add("IDAT", frame.data);
  add("IEND", {});
  return stb_decode(png, "PNG");
}

Rgba laid_over(Rgba top, Rgba below) {
  const int own = 255 * top.a;
  const int other = (255 - top.a) * below.a;
  if (other == 0) return top;
  const auto mix = [&](int over, int under) {
    return low_byte((over * own + under * other + (own + other) / 2) / (own + other));
  };
  return {mix(top.r, below.r), mix(top.g, below.g), mix(top.b, below.b), low_byte((own + other + 127) / 255)};
}

int decode_animated_png(ByteView file, const std::vector<PngChunk>& chunks, ByteView control,
                        FrameSink& sink) {
  const PngChunk& header = chunks.front();
  if (header.type != "IHDR" || header.data.size() < 8 || control.size() < 4) {
    fail_damaged("PNG", "bad header");
  }
  RgbaImage canvas(checked_size(read_big_endian(header.data, 0, 4), read_big_endian(header.data, 4, 4)));
  const std::vector<PngFrame> frames = gather_frames(chunks, canvas.size());
  if (frames.empty() || frames.size() < read_big_endian(control, 0, 4)) {
    fail_damaged("PNG", "frames are missing");
  }
  sink.start(canvas.size());
  for (int index = 0; index < count_of(frames); ++index) {
    const PngFrame& frame = frames[index];
    const RgbaImage covered = canvas.crop(frame.area);
    RgbaImage pixels = decode_png_frame(file, chunks, frame);
    if (frame.blends) {
      std::transform(pixels.begin(), pixels.end(), covered.begin(), pixels.begin(), laid_over);
    }
    canvas.paste(pixels, frame.area.origin());
    if (sink.wants(index)) sink.take({canvas, frame.delay});
    if (frame.disposal == PngFrame::kCleared) canvas.fill(frame.area, {});
    if (frame.disposal == PngFrame::kRestored) canvas.paste(covered, frame.area.origin());
  }
  return count_of(frames);
}

}  // namespace

int decode_png(ByteView file, FrameSink& sink) {
  const std::vector<PngChunk> chunks = checked_chunks(file);
  CorrectingSink corrected(sink);
  read_png_metadata(chunks, corrected);
  if (const auto control = find_chunk(chunks, "acTL")) {
    return decode_animated_png(file, chunks, *control, corrected);
  }
  return deliver(corrected, stb_decode(file, "PNG"));
}

}  // namespace panelc::decoders
