#include "compiler/optimize/packing/packer.h"

#include <optional>

#include "compiler/optimize/packing/symbols.h"
#include "core/text/c_source.h"

namespace panelc {
namespace {

// The decoder of colours counts the pixels of a block in 16 bits, and needs some to spare.
constexpr int kLargestBlock = 60'000;
// That of bytes counts all of them in 16 bits, and takes the high byte for the block.
constexpr int kMostBytes = UINT16_MAX;
constexpr int kByteBlock = 256;
// The choice of symbols changes which copies pay, and that changes which symbols are used.
constexpr int kPackingRounds = 3;
// By so many at a time, runs give up their symbols to pairs.
constexpr int kSymbolStep = 24;

/// Writes one array. If that is too large, its offsets are wrong.
class ArrayWriter {
 public:
  ArrayWriter(const Unpacked& picture, int depth, const TokenList& list, const Symbols& symbols)
      : picture_(picture), depth_(depth), codes_(picture.packing), list_(list), symbols_(symbols) {}

  Bytes write(int shift, int block_pixels) {
    for (const int word : {picture_.origin.x, picture_.origin.y, picture_.pixels.width(),
                           picture_.pixels.height() / picture_.variant_count, picture_.first_variant,
                           picture_.variant_count}) {
      append_big_endian(out_, word, 2);
    }
    const bool has_symbols = picture_.packing == Packing::kColors;
    const size_t index = has_symbols ? int{PANELC_COLORS_INDEX} : int{PANELC_PACKED_REST};
    out_.resize(index + 2 * size_t(divide_up(count_of(list_.pixels), block_pixels)));
    if (has_symbols) write_symbols(shift);
    for (size_t number = 0; number < list_.tokens.size(); ++number) {
      const Token& token = list_.tokens[number];
      if (list_.is_entry[number]) literal_length_ = 0;
      if (token.start % block_pixels == 0) point_here(index + 2 * size_t(token.start / block_pixels));
      offsets_.push_back(count_of(out_));
      write_token(token, symbols_.of_token[number]);
    }
    if (has_symbols) point_here(PANELC_COLORS_SIZE);
    return std::move(out_);
  }

 private:
  void point_here(size_t word) {
    out_[word] = low_byte(count_of(out_) >> 8);
    out_[word + 1] = low_byte(count_of(out_));
  }

  void write_symbols(int shift) {
    out_[PANELC_COLORS_DEPTH] = low_byte(depth_);
    out_[PANELC_COLORS_SHIFT] = low_byte(shift);
    out_[PANELC_COLORS_PLAIN] = low_byte(count_of(symbols_.runs));
    for (auto pair = symbols_.pairs.rbegin(); pair != symbols_.pairs.rend(); ++pair) {
      append_big_endian(out_, pair->first << 8 | pair->second, 2);
    }
    point_here(PANELC_COLORS_SYMBOLS);
    for (const Symbols::Run& run : symbols_.runs) {
      if (run.length > 1) {
        out_.push_back(low_byte(run.length));
        ++out_[PANELC_COLORS_LONG];
      }
      append_big_endian(out_, run.pixel, depth_);
    }
  }

  void write_token(const Token& token, int symbol) {
    const uint32_t pixel = list_.pixels[token.start];
    if (token.is_copy()) {
      write_copy(token);
    } else if (symbol >= 0) {
      out_.push_back(low_byte(symbol));
    } else if (symbol == Symbols::kNone) {
      const auto named = symbols_.of_pixel.find(pixel);
      const bool is_named = named != symbols_.of_pixel.end();
      const int as_run =
          codes_.size(TokenCodes::kRun, token.length) + (is_named ? 1 : codes_.bytes_before_pixel() + depth_);
      if (token.length * depth_ + (literal_length_ > 0 ? 0 : 1) <= as_run) {
        for (int i = 0; i < token.length; ++i) add_to_literal(pixel);
        return;
      }
      codes_.append_opening(out_, TokenCodes::kRun, token.length);
      append_big_endian(out_, is_named ? named->second : PANELC_NO_SYMBOL, codes_.bytes_before_pixel());
      if (!is_named) append_big_endian(out_, pixel, depth_);
    }
    literal_length_ = 0;
  }

  void write_copy(const Token& token) {
    const int source = offsets_[token.source];
    const int distance = count_of(out_) + codes_.size(TokenCodes::kNearCopy, token.length) - source;
    const bool is_near = distance <= UINT8_MAX;
    codes_.append_opening(out_, is_near ? TokenCodes::kNearCopy : TokenCodes::kFarCopy, token.length);
    append_big_endian(out_, is_near ? distance : source, is_near ? 1 : 2);
  }

  void add_to_literal(uint32_t pixel) {
    literal_length_ %= codes_.longest_literal();
    if (literal_length_ == 0) {
      codes_.append_opening(out_, TokenCodes::kLiteral, 1);
    } else {
      ++out_[out_.size() - 1 - size_t(literal_length_) * depth_];
    }
    ++literal_length_;
    append_big_endian(out_, pixel, depth_);
  }

  const Unpacked& picture_;
  int depth_;
  TokenCodes codes_;
  const TokenList& list_;
  const Symbols& symbols_;

  Bytes out_;
  std::vector<int> offsets_;  ///< Of the tokens that have been written.
  int literal_length_ = 0;    ///< Of the one that further pixels can join.
};

class Packer {
 public:
  explicit Packer(const Unpacked& picture)
      : picture_(picture), codes_(picture.packing), depth_(has_symbols() ? picture.depth : 1) {
    for (const uint32_t pixel : picture.pixels) {
      for (int byte = picture.depth - depth_; byte >= 0; --byte) {
        pixels_.push_back(has_symbols() ? pixel : low_byte(pixel >> 8 * byte));
      }
    }
    list_.pixels = pixels_;
    while (picture.pixels.width() << (shift_ + 1) <= kLargestBlock && 1 << shift_ < picture.pixels.height()) {
      ++shift_;
    }
  }

  /// It may be too large for an array, and its offsets are then wrong.
  Bytes run() {
    Bytes best;
    RunPrices prices{codes_, depth_, has_symbols()};
    for (int round = 1; round <= (has_symbols() ? kPackingRounds : 1); ++round) {
      cut(prices);
      if (round == 1 && has_symbols() && shorten_blocks()) cut(prices);
      Bytes packed = write_with_best_symbols(prices);
      if (best.empty() || packed.size() < best.size()) best = std::move(packed);
      if (count_of(best) > 5 * kLargestAvrArray / 4) break;
    }
    return best;
  }

 private:
  bool has_symbols() const { return picture_.packing == Packing::kColors; }
  int block_pixels() const { return has_symbols() ? picture_.pixels.width() << shift_ : kByteBlock; }

  void cut(const RunPrices& prices) {
    list_.tokens = cut_into_tokens(pixels_, block_pixels(), prices);
    list_.is_entry.clear();
    for (const Token& token : list_.tokens) {
      list_.is_entry.push_back(token.start % block_pixels() == 0);
      if (token.is_copy()) list_.is_entry[token.source] = true;
    }
  }

  /// Until seeking is cheap enough. Returns whether it was not.
  bool shorten_blocks() {
    const int longest = shift_;
    for (; shift_ > 0; --shift_) {
      std::vector<int> passed(divide_up(count_of(pixels_), block_pixels()));
      for (const Token& token : list_.tokens) {
        const bool is_in_last_row = token.start % block_pixels() >= block_pixels() - picture_.pixels.width();
        if (!is_in_last_row) ++passed[token.start / block_pixels()];
      }
      if (std::ranges::max(passed) <= picture_.seek_tokens) break;
    }
    return shift_ < longest;
  }

  /// Sets `prices` to what they then are.
  Bytes write_with_best_symbols(RunPrices& prices) const {
    const std::vector<Symbols::Run> runs = rank_runs(list_, codes_, depth_);
    Bytes best;
    for (int count = count_of(runs); count >= 0; count -= kSymbolStep) {
      const Symbols symbols = choose_symbols(list_, std::span(runs).first(count), codes_);
      Bytes packed = ArrayWriter(picture_, depth_, list_, symbols).write(shift_, block_pixels());
      if (!best.empty() && packed.size() >= best.size()) break;
      best = std::move(packed);
      prices = symbols.prices(codes_, depth_);
      if (count + count_of(symbols.pairs) < codes_.most_symbols()) break;
    }
    return best;
  }

  const Unpacked& picture_;
  TokenCodes codes_;
  int depth_;
  std::vector<uint32_t> pixels_;  ///< Or their bytes, in the format for those.
  int shift_ = 0;
  TokenList list_;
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
                 whole.packing,
                 whole.seek_tokens};
  (whole.variant_count > 1 ? share.first_variant : share.origin.y) += first;
  return share;
}

}  // namespace

std::vector<Bytes> pack_for_flash(const Unpacked& picture) {
  const int most_rows =
      picture.packing == Packing::kBytes ? kMostBytes / (picture.pixels.width() * picture.depth) : UINT16_MAX;
  int shares = divide_up(picture.pixels.height(), most_rows);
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
