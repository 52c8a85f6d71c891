#pragma once

#include <string>

#include "core/base/bytes.h"

namespace panelc {

inline std::string base64(ByteView bytes) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (size_t at = 0; at < bytes.size(); at += 3) {
    const int count = static_cast<int>(std::min<size_t>(3, bytes.size() - at));
    const uint32_t group = read_big_endian(bytes, at, count) << 8 * (3 - count);
    for (int i = 0; i < 4; ++i) text += i <= count ? kDigits[group >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

}  // namespace panelc
