// The decoder of each file format, and what they share. Each returns the number of frames.
#pragma once

#include <optional>

#include "assets/decode/decode.h"
#include "core/base/diagnostics.h"

namespace panelc::decoders {

int decode_bmp(ByteView file, FrameSink& sink);
int decode_gif(ByteView file, FrameSink& sink);
int decode_jpeg(ByteView file, FrameSink& sink);
int decode_png(ByteView file, FrameSink& sink);
int decode_pnm(ByteView file, FrameSink& sink);
int decode_svg(ByteView file, FrameSink& sink);
int decode_tga(ByteView file, FrameSink& sink);
int decode_webp(ByteView file, FrameSink& sink);
int decode_xbm(ByteView file, FrameSink& sink);

/// TGA has no signature, so this judges the header's values.
bool looks_like_tga(ByteView file);

/// Hands over the only frame of a still picture.
int deliver(FrameSink& sink, RgbaImage pixels);

/// Browsers show a frame of 10 ms or less for 100 ms, and files count on it.
Duration shown_delay(int64_t milliseconds);

/// Unpacks zlib or gzip data. Nothing if it is damaged, or would pass `limit` bytes.
std::optional<Bytes> inflated(ByteView packed, size_t limit);

[[noreturn]] void fail_truncated(std::string_view format);
[[noreturn]] void fail_damaged(std::string_view format, std::string_view reason);

}  // namespace panelc::decoders
