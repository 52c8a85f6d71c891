// The values that a bundle's chunks are made of.
//
// A number is four bytes, high first. A blob or a text is its length and then its bytes. A stream is its
// events up to the end of the chunk, each a letter and its numbers. A bundle comes from outside, so every
// length and number is checked as it is read.
#pragma once

#include "core/base/bytes.h"
#include "core/config/yaml.h"
#include "core/stream/stream.h"

namespace panelc {

class ChunkWriter {
 public:
  ChunkWriter& number(int64_t value);
  ChunkWriter& blob(ByteView value);
  ChunkWriter& text(std::string_view value) { return blob(as_bytes(value)); }
  ChunkWriter& stream(const Stream& events);

  /// A tag of four letters, and the content as a blob.
  void chunk(std::string_view tag, const ChunkWriter& content);

  Bytes bytes;
};

/// Each member throws InputError if the bytes end early or hold a value out of range.
class ChunkReader {
 public:
  explicit ChunkReader(ByteView bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  ByteView take(size_t count);

  int number(int min = 0, int max = 1 << 30);
  uint8_t byte() { return low_byte(number(0, 255)); }
  ByteView blob() { return take(number()); }
  std::string text() { return std::string(as_text(blob())); }
  Node yaml();
  Stream stream();

 private:
  Event event();

  ByteView rest_;
};

[[noreturn]] void fail_damaged_bundle(std::string_view reason);

}  // namespace panelc
