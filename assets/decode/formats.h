// The decoder of each file format. Each returns the number of frames.
#pragma once

#include "assets/decode/decode.h"
#include "core/base/diagnostics.h"

namespace panelc {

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

/// The size, once it is known to be within the limits. Call it before allocating.
Size checked_size(int64_t width, int64_t height);

/// Refuses an animation that has run past the limits.
void check_frame_count(int count, Size size);

/// Hands over the only frame of a still picture.
int deliver(FrameSink& sink, RgbaImage pixels);

[[noreturn]] void fail_truncated(std::string_view format);
[[noreturn]] void fail_damaged(std::string_view format, std::string_view reason);

}  // namespace panelc
