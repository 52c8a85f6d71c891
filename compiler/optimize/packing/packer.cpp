#include "compiler/optimize/packing/packer.h"

#include <map>

#include "compiler/optimize/packing/tokens.h"
#include "core/text/c_source.h"
#include "runtime/panelc.h"

namespace panelc {
namespace {

// The decoder counts the pixels of a block in 16 bits, and needs some to spare.
constexpr int kLargestBlock = 60'000;
constexpr int kLongestLiteral = 16;
// The choice of symbols changes which copies pay, and that changes which symbols are used.
constexpr int kPackingRounds = 3;

class Packer {
 public:
  explicit Packer(const Unpacked& picture)
      : picture_(picture),
        pixels_(picture.pixels.row(0), picture.pixels.size().area()),
        prices_{picture.depth} {
    const int most = std::min(picture.seek_pixels, kLargestBlock);
    while (picture.pixels.width() << (shift_ + 1) <= most && 1 << shift_ < picture.pixels.height()) ++shift_;
    block_pixels_ = picture.pixels.width() << shift_;
  }

  /// It may be too large for an array, and its offsets are then wrong.
  Bytes run() {
    Bytes best;
    tokens_ = cut_into_tokens(pixels_, block_pixels_, prices_);
    for (int round = 1;; ++round) {
      choose_symbols();
      write();
      if (best.empty() || out_.size() < best.size()) best = out_;
      if (round == kPackingRounds || count_of(best) > 2 * kLargestAvrArray) return best;
      tokens_ = cut_into_tokens(pixels_, block_pixels_, prices_);
    }
  }

 private:
  void choose_symbols() {
    const RunPrices plain{picture_.depth};
    std::map<uint64_t, int> savings;
    for (const Token& token : tokens_) {
      if (token.is_copy() || token.length > UINT8_MAX) continue;
      const uint32_t pixel = pixels_[token.start];
      savings[RunPrices::key(pixel, token.length)] += plain.of(pixel, token.length) - 1;
    }
    std::erase_if(savings, [&](const auto& entry) { return entry.second <= 1 + picture_.depth; });
    std::vector<std::pair<uint64_t, int>> ranked(savings.begin(), savings.end());
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.second; });
    ranked.resize(std::min<size_t>(ranked.size(), PANELC_LITERAL));
    symbols_.clear();
    prices_.symbols.clear();
    for (const auto& entry : ranked) {
      symbols_.emplace(entry.first, count_of(symbols_));
      prices_.symbols.insert(entry.first);
    }
  }

  void set_word(size_t at, int value) {
    out_[at] = low_byte(value >> 8);
    out_[at + 1] = low_byte(value);
  }

  void write_head() {
    const int symbol_size = 1 + picture_.depth;
    out_.assign(PANELC_PACKED_SYMBOLS + symbols_.size() * symbol_size, 0);
    set_word(PANELC_PACKED_X, picture_.origin.x);
    set_word(PANELC_PACKED_Y, picture_.origin.y);
    set_word(PANELC_PACKED_WIDTH, picture_.pixels.width());
    set_word(PANELC_PACKED_HEIGHT, picture_.pixels.height() / picture_.variant_count);
    set_word(PANELC_PACKED_FIRST, picture_.first_variant);
    set_word(PANELC_PACKED_COUNT, picture_.variant_count);
    set_word(PANELC_PACKED_INDEX, count_of(out_));
    out_[PANELC_PACKED_DEPTH] = low_byte(picture_.depth);
    out_[PANELC_PACKED_SHIFT] = low_byte(shift_);
    for (const auto& [key, symbol] : symbols_) {
      Bytes entry{low_byte(static_cast<int64_t>(key))};
      append_big_endian(entry, static_cast<int64_t>(key >> 16), picture_.depth);
      std::ranges::copy(entry, &out_[PANELC_PACKED_SYMBOLS + symbol * symbol_size]);
    }
  }

  void write() {
    write_head();
    const size_t index = out_.size();
    out_.resize(index + 2 * size_t(divide_up(count_of(pixels_), block_pixels_)));
    std::vector<bool> is_source(tokens_.size());
    for (const Token& token : tokens_) {
      if (token.is_copy()) is_source[token.source] = true;
    }
    offsets_.clear();
    for (const Token& token : tokens_) {
      const bool opens_block = token.start % block_pixels_ == 0;
      if (opens_block) set_word(index + 2 * size_t(token.start / block_pixels_), count_of(out_));
      if (opens_block || is_source[offsets_.size()]) literal_.reset();
      offsets_.push_back(count_of(out_));
      write_token(token);
    }
  }

  void write_token(const Token& token) {
    const uint32_t pixel = pixels_[token.start];
    const auto symbol = symbols_.find(RunPrices::key(pixel, token.length));
    if (token.is_copy()) {
      write_length(PANELC_COPY, token.length, token.length, PANELC_BYTE_LENGTH);
      append_big_endian(out_, offsets_[token.source], 2);
    } else if (symbol != symbols_.end()) {
      out_.push_back(low_byte(symbol->second));
    } else if (token.length * picture_.depth + (literal_ ? 0 : 1) <= prices_.as_token(token.length)) {
      for (int i = 0; i < token.length; ++i) add_to_literal(pixel);
      return;
    } else {
      write_length(PANELC_RUN, token.length, token.length - 1, PANELC_BYTE_LENGTH & 0x0F);
      append_big_endian(out_, pixel, picture_.depth);
    }
    literal_.reset();
  }

  /// `short_form` goes into the token's own byte if it is below `escape`.
  void write_length(int kind, int length, int short_form, int escape) {
    if (short_form < escape) {
      out_.push_back(low_byte(kind | short_form));
      return;
    }
    const bool is_word = length > UINT8_MAX;
    out_.push_back(low_byte(kind | (is_word ? escape + 1 : escape)));
    append_big_endian(out_, length, is_word ? 2 : 1);
  }

  void add_to_literal(uint32_t pixel) {
    if (literal_ && out_[*literal_] < PANELC_LITERAL + kLongestLiteral - 1) {
      ++out_[*literal_];
    } else {
      literal_ = out_.size();
      out_.push_back(PANELC_LITERAL);
    }
    append_big_endian(out_, pixel, picture_.depth);
  }

  const Unpacked& picture_;
  std::span<const uint32_t> pixels_;
  RunPrices prices_;
  int shift_ = 0;
  int block_pixels_ = 0;
  std::vector<Token> tokens_;
  std::map<uint64_t, int> symbols_;  ///< By RunPrices::key().

  Bytes out_;
  std::vector<int> offsets_;       ///< Of the tokens that have been written.
  std::optional<size_t> literal_;  ///< The one that further pixels can join.
};

/// The share `index` of `count`: of its variants if it has several, and otherwise of its rows.
Unpacked share_of(const Unpacked& whole, int index, int count) {
  const int units = whole.variant_count > 1 ? whole.variant_count : whole.pixels.height();
  const int first = units * index / count;
  const int taken = units * (index + 1) / count - first;
  const int rows = whole.pixels.height() / units;
  Unpacked share{whole.pixels.crop({0, first * rows, whole.pixels.width(), taken * rows}),
                 whole.depth,
                 whole.origin,
                 whole.first_variant,
                 whole.variant_count > 1 ? taken : 1,
                 whole.seek_pixels};
  (whole.variant_count > 1 ? share.first_variant : share.origin.y) += first;
  return share;
}

}  // namespace

std::vector<Bytes> pack_for_flash(const Unpacked& picture) {
  int shares = divide_up(picture.pixels.height(), UINT16_MAX);
  if (shares == 1) {
    Bytes packed = Packer(picture).run();
    if (count_of(packed) < kLargestAvrArray) return {std::move(packed)};
    // With a tenth to spare, since shares are not alike and cannot copy from each other.
    shares = divide_up(count_of(packed), kLargestAvrArray * 9 / 10);
  }
  shares = std::min(shares, picture.variant_count > 1 ? picture.variant_count : picture.pixels.height());
  std::vector<Bytes> arrays;
  for (int index = 0; index < shares; ++index) {
    for (Bytes& array : pack_for_flash(share_of(picture, index, shares))) arrays.push_back(std::move(array));
  }
  return arrays;
}

}  // namespace panelc
