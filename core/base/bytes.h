// Raw bytes, and the small arithmetic that every file format and protocol needs.
#pragma once

#include <cstdint>
#include <iterator>
#include <span>
#include <string_view>
#include <vector>

namespace panelc {

using Bytes = std::vector<uint8_t>;
using ByteView = std::span<const uint8_t>;

/// The low eight bits.
constexpr uint8_t low_byte(int64_t value) {
  return static_cast<uint8_t>(value);
}

/// A container's size, for arithmetic with coordinates. Input limits keep every size below 2^31.
template <typename Container>
constexpr int count_of(const Container& container) {
  return static_cast<int>(std::size(container));
}

/// How many pieces of `unit` it takes to hold `amount`.
constexpr int divide_up(int amount, int unit) {
  return (amount + unit - 1) / unit;
}

constexpr int round_up(int amount, int unit) {
  return divide_up(amount, unit) * unit;
}

inline ByteView as_bytes(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

inline std::string_view as_text(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline Bytes to_bytes(ByteView bytes) {
  return {bytes.begin(), bytes.end()};
}

inline Bytes to_bytes(std::string_view text) {
  return {text.begin(), text.end()};
}

inline void append(Bytes& out, ByteView bytes) {
  for (const uint8_t byte : bytes) out.push_back(byte);
}

inline void append(Bytes& out, std::string_view text) {
  append(out, as_bytes(text));
}

/// The low `width` bytes of the value, the most significant first.
inline void append_big_endian(Bytes& out, int64_t value, int width) {
  for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) out.push_back(low_byte(value >> shift));
}

/// A number of 1 to 4 bytes. Here and below, the caller has checked that the bytes are there.
inline uint32_t read_big_endian(ByteView bytes, size_t offset, int width) {
  uint32_t value = 0;
  for (int i = 0; i < width; ++i) value = value << 8 | bytes[offset + i];
  return value;
}

inline uint32_t read_little_endian(ByteView bytes, size_t offset, int width) {
  uint32_t value = 0;
  for (int i = width - 1; i >= 0; --i) value = value << 8 | bytes[offset + i];
  return value;
}

}  // namespace panelc
