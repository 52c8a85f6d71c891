#include "compiler/result/change.h"

namespace panelc {
namespace {

void append_varint(Bytes& out, int value) {
  for (; value >= 128; value >>= 7) out.push_back(low_byte(value | 128));
  out.push_back(low_byte(value));
}

}  // namespace

Bytes encode_change(const Image& before, const Image& after) {
  Bytes runs;
  for (int y = 0; y < after.height(); ++y) {
    const Rgb* const row = after.row(y);
    if (same_row(before, after, y)) continue;
    for (int x = 0; x < after.width(); ++x) {
      if (row[x] == before.at(x, y)) continue;
      const int first = x;
      while (x + 1 < after.width() && row[x + 1] == row[first]) ++x;
      append_varint(runs, y * after.width() + first);
      append_varint(runs, x + 1 - first);
      append_big_endian(runs, row[first].packed(), 3);
    }
  }
  return runs;
}

}  // namespace panelc
