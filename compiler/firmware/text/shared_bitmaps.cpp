#include "compiler/firmware/text/shared_bitmaps.h"

#include <map>

#include "core/text/c_source.h"
#include "runtime/panelc.h"

namespace panelc {
namespace {

constexpr int kOffsetSize = 3;

/// A widget's data, taken apart.
struct TextData {
  explicit TextData(Bytes& data) : whole(&data) {
    const int count = panelc_at(data.data(), PANELC_COUNT);
    auto end = data.end();
    for (int entry = count - 1; entry >= 0; --entry) {
      const auto place =
          static_cast<size_t>(panelc_entry(data.data(), static_cast<uint16_t>(entry)) - data.data()) +
          PANELC_GLYPH_BITS;
      const auto begin = data.begin() + read_big_endian(data, place, kOffsetSize);
      bitmaps[place] = Bytes(begin, end);
      end = begin;
    }
    head.assign(data.begin(), end);
  }

  Bytes* whole;
  Bytes head;
  std::map<size_t, Bytes> bitmaps;  ///< By the place of their offset in the head.
};

class BitmapPool {
 public:
  /// A widget that shares little is better off alone, where other screens may share all of its array.
  bool suits(const TextData& text) const {
    int own = 0;
    int shared = 0;
    for (const auto& [place, bits] : text.bitmaps) (offsets_.contains(bits) ? shared : own) += count_of(bits);
    return shared > own && head_bytes_ + count_of(bits_) + count_of(text.head) + own <= kLargestAvrArray;
  }

  void add(TextData text) {
    for (const auto& [place, bits] : text.bitmaps) {
      if (offsets_.try_emplace(bits, count_of(bits_)).second) append(bits_, bits);
    }
    head_bytes_ += count_of(text.head);
    texts_.push_back(std::move(text));
  }

  void rewrite_data() const {
    if (texts_.size() < 2) return;
    Bytes tail = bits_;
    for (auto text = texts_.rbegin(); text != texts_.rend(); ++text) {
      Bytes data = text->head;
      append(data, tail);
      for (const auto& [place, bits] : text->bitmaps) {
        Bytes offset;
        append_big_endian(offset, count_of(data) - count_of(bits_) + offsets_.at(bits), kOffsetSize);
        std::ranges::copy(offset, &data[place]);
      }
      tail = *text->whole = std::move(data);
    }
  }

 private:
  std::vector<TextData> texts_;
  int head_bytes_ = 0;
  Bytes bits_;
  std::map<Bytes, int> offsets_;
};

}  // namespace

void share_bitmaps(std::vector<BuiltWidget>& widgets, const std::vector<int>& members) {
  std::vector<BitmapPool> pools;
  for (const int index : members) {
    const Widget& widget = *widgets[index].source;
    Bytes& data = widgets[index].data.bytes;
    // A repeat's copies lie in one array of their own, at equal distances.
    if (widget.texts.empty() || widget.copy || data.empty() || !panelc_has_bitmaps(data.data())) continue;
    TextData text(data);
    const auto pool = std::ranges::find_if(pools, [&](const BitmapPool& one) { return one.suits(text); });
    (pool == pools.end() ? pools.emplace_back() : *pool).add(std::move(text));
  }
  for (const BitmapPool& pool : pools) pool.rewrite_data();
}

}  // namespace panelc
