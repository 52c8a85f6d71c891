#include "compiler/optimize/packing/tokens.h"

#include <unordered_map>

#include "runtime/panelc.h"

namespace panelc {
namespace {

constexpr int kLongestShortRun = 14;
constexpr int kLongestShortCopy = 29;
// These trade the time of a build, and the time of decoding, against bytes.
constexpr int kCandidatesTried = 48;
constexpr int kMostJumps = 6;

int length_bytes(int length, int longest_short) {
  if (length <= longest_short) return 0;
  return length <= UINT8_MAX ? 1 : 2;
}

/// Greedy: at each place it takes the copy that saves most, or else the run that starts there.
class Tokenizer {
 public:
  Tokenizer(std::span<const uint32_t> pixels, int block_pixels, const RunPrices& prices)
      : pixels_(pixels), block_pixels_(block_pixels), prices_(prices), run_lengths_(pixels.size(), 1) {
    for (int at = count_of(pixels) - 2; at >= 0; --at) {
      if (pixels[at] == pixels[at + 1]) run_lengths_[at] = run_lengths_[at + 1] + 1;
    }
  }

  std::vector<Token> run() {
    for (int at = 0; at < count_of(pixels_); at += tokens_.back().length) {
      const int end = std::min(count_of(pixels_), (at / block_pixels_ + 1) * block_pixels_);
      std::vector<int>& alike = starts_[opening_at(at)];
      Token best{at, run_at(at, end)};
      int best_saving = 0;
      for (int tried = 0; tried < std::min(count_of(alike), kCandidatesTried); ++tried) {
        // The oldest come first: they hold fewer copies themselves.
        const int index =
            tried < kCandidatesTried / 4 ? tried : count_of(alike) - 1 - (tried - kCandidatesTried / 4);
        const Token copy = copy_from(alike[index], at, end);
        if (copy.length <= best.length) continue;
        if (const int saved = saving(copy); saved > best_saving)
          std::tie(best, best_saving) = std::pair(copy, saved);
      }
      alike.push_back(count_of(tokens_));
      tokens_.push_back(best);
    }
    return std::move(tokens_);
  }

 private:
  int run_at(int at, int end) const { return std::min(run_lengths_[at], end - at); }

  /// A digest of the run that starts here and of the pixel after it, which any useful copy shares.
  uint64_t opening_at(int at) const {
    const int next = at + run_lengths_[at];
    const uint64_t after = next < count_of(pixels_) ? pixels_[next] : 0;
    return (uint64_t{pixels_[at]} << 32 | after) * 0x9E3779B97F4A7C15U + run_lengths_[at];
  }

  int common_length(int from, int at, int end) const {
    int length = 0;
    while (at + length < end && pixels_[from + length] == pixels_[at + length]) {
      length += std::min(run_lengths_[from + length], run_at(at + length, end));
    }
    return length;
  }

  /// The longest that a decoder's stack allows.
  Token copy_from(int source, int at, int end) const {
    const int from = tokens_[source].start;
    Token copy{at, common_length(from, at, end), source};
    for (int index = source; index < count_of(tokens_) && tokens_[index].start < from + copy.length;
         ++index) {
      const Token& inner = tokens_[index];
      if (!inner.is_copy()) continue;
      if (inner.jumps + 1 >= kMostJumps) {
        copy.length = inner.start - from;
        break;
      }
      if (inner.stack + 1 >= PANELC_DEEPEST_COPY)
        copy.length = std::min(copy.length, inner.start + inner.length - from);
      const bool is_last = inner.start + inner.length >= from + copy.length;
      copy.stack = std::max(copy.stack, inner.stack + (is_last ? 0 : 1));
      copy.jumps = std::max(copy.jumps, inner.jumps + 1);
    }
    return copy;
  }

  /// A run that the copy ends within is still to be paid for.
  int saving(const Token& copy) const {
    const int end = copy.start + copy.length;
    int saved = -3 - length_bytes(copy.length, kLongestShortCopy);
    for (int at = copy.start; at < end; at += run_lengths_[at]) {
      const bool is_whole = at + run_lengths_[at] <= end || end % block_pixels_ == 0;
      if (is_whole) saved += prices_.of(pixels_[at], run_at(at, end));
    }
    return saved;
  }

  std::span<const uint32_t> pixels_;
  int block_pixels_;
  const RunPrices& prices_;
  std::vector<int> run_lengths_;  ///< From each pixel to the end of its run.
  std::vector<Token> tokens_;
  std::unordered_map<uint64_t, std::vector<int>> starts_;  ///< Tokens, by opening_at() their start.
};

}  // namespace

int RunPrices::as_token(int length) const {
  return 1 + length_bytes(length, kLongestShortRun) + depth;
}

int RunPrices::of(uint32_t pixel, int length) const {
  return is_symbol(pixel, length) ? 1 : std::min(as_token(length), length * depth);
}

std::vector<Token> cut_into_tokens(std::span<const uint32_t> pixels, int block_pixels,
                                   const RunPrices& prices) {
  return Tokenizer(pixels, block_pixels, prices).run();
}

}  // namespace panelc
