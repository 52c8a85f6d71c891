// How the tokens of either format begin, and what a decoder of it can bear.
#pragma once

#include "compiler/optimize/packing/packer.h"
#include "runtime/panelc.h"

namespace panelc {

class TokenCodes {
 public:
  enum Kind { kLiteral, kRun, kNearCopy, kFarCopy };

  explicit TokenCodes(Packing packing) : is_bytes_(packing == Packing::kBytes) {}

  int most_symbols() const { return is_bytes_ ? 0 : PANELC_LITERAL; }
  int longest_token() const { return is_bytes_ ? UINT8_MAX : UINT16_MAX; }
  int longest_literal() const { return is_bytes_ ? kLongestShortBytes : PANELC_RUN - PANELC_LITERAL; }
  int deepest_copy() const { return is_bytes_ ? 1 : PANELC_DEEPEST_COPY; }

  /// Of a run whose pixel follows it.
  int bytes_before_pixel() const { return is_bytes_ ? 0 : 1; }

  /// Of the first byte and the length.
  int size(Kind kind, int length) const {
    if (is_bytes_) return length <= kLongestShortBytes ? 1 : 2;
    if (kind == kLiteral || short_code(kind, length)) return 1;
    return length >> 8 < PANELC_WORD_LENGTH ? 2 : 3;
  }

  void append_opening(Bytes& out, Kind kind, int length) const {
    const int extra = size(kind, length) - 1;
    out.push_back(low_byte(is_bytes_ ? kByteKinds[kind] + (extra > 0 ? 0 : length)
                                     : kColorKinds[kind] + color_code(kind, length)));
    append_big_endian(out, length, extra);
  }

 private:
  static constexpr int kLongestShortBytes = 63;
  static constexpr int kByteKinds[] = {PANELC_BYTES_LITERAL, PANELC_BYTES_RUN, PANELC_BYTES_NEAR_COPY,
                                       PANELC_BYTES_FAR_COPY};
  static constexpr int kColorKinds[] = {PANELC_LITERAL, PANELC_RUN, PANELC_NEAR_COPY, PANELC_FAR_COPY, 256};

  /// 0 if it has none.
  static int short_code(Kind kind, int length) {
    const int code = length + (kind == kRun ? PANELC_RUN_BIAS : 0);
    return code > PANELC_WORD_LENGTH && code < kColorKinds[kind + 1] - kColorKinds[kind] ? code : 0;
  }

  static int color_code(Kind kind, int length) {
    if (kind == kLiteral) return length - 1;
    const int code = short_code(kind, length);
    return code ? code : std::min<int>(length >> 8, PANELC_WORD_LENGTH);
  }

  bool is_bytes_;
};

}  // namespace panelc
