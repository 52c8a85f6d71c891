// A shortest path through the pixels, whose steps are runs and copies. A copy can start only at a token, so
// what is possible at a place depends on the way there. The search therefore keeps the tokens of the best way
// to the place at hand, and swaps the last few of them as it moves on.
#include "compiler/optimize/packing/tokens.h"

#include <algorithm>
#include <array>
#include <utility>

namespace panelc {
namespace {

// These trade the time of a build against bytes. Sources are looked up by their first runs: by few to find
// short copies nearby, and by more to find long ones anywhere.
constexpr std::array kRunsInKey{1, 4};
constexpr int kCandidatesTried = 12;
constexpr int kRunsOfSureCopy = 24;
constexpr int kEndsOfSureCopy = 6;
constexpr int kKeyBits = 15;

// These save time in decoding. They save bytes too, as plain tokens are of more use to later copies.
constexpr int kMostJumps = 8;
constexpr int kPriceOfCopying = 12;
constexpr int kPriceOfInnerCopy = 8;

class Tokenizer {
 public:
  Tokenizer(std::span<const uint32_t> pixels, int block_pixels, const RunPrices& prices)
      : pixels_(pixels),
        size_(count_of(pixels)),
        block_pixels_(block_pixels),
        prices_(prices),
        codes_(prices.codes),
        run_lengths_(pixels.size(), 1),
        places_(pixels.size() + 1) {
    for (int at = size_ - 2; at >= 0; --at) {
      if (pixels[at] == pixels[at + 1]) run_lengths_[at] = run_lengths_[at + 1] + 1;
    }
    for (std::vector<int>& latest : latest_) latest.assign(1 << kKeyBits, -1);
  }

  std::vector<Token> run() {
    places_[0].price = 0;
    for (int at = 0; at < size_; ++at) {
      if (places_[at].price == INT32_MAX || at < resume_at_) continue;
      follow_way_to(at);
      const int end =
          std::min({size_, (at / block_pixels_ + 1) * block_pixels_, at + codes_.longest_token()});
      step_by_run(at, end);
      step_by_copies(at, end);
    }
    follow_way_to(size_);
    return std::move(way_);
  }

 private:
  using Keys = std::array<int, kRunsInKey.size()>;

  struct Place {
    int price = INT32_MAX;
    Token last;  ///< Of the best way here.
    Keys keys{};
    bool ends_literal = false;
    bool is_on_way = false;
  };

  struct Copy {
    Token token;
    int price = 0;  ///< Without its first byte and its length.
    TokenCodes::Kind kind = TokenCodes::kFarCopy;
  };

  Keys keys_at(int at) const {
    Keys keys{};
    uint64_t digest = 0;
    for (int runs = 1, key = 0; key < count_of(keys); ++runs) {
      constexpr uint64_t kGolden = 0x9E3779B97F4A7C15U;
      if (at < size_) {
        digest = (digest + run_key(pixels_[at], run_lengths_[at])) * kGolden;
        at += run_lengths_[at];
      }
      if (runs < kRunsInKey[key]) continue;
      keys[key++] = static_cast<int>((digest + (at < size_ ? pixels_[at] : 0)) * kGolden >> (64 - kKeyBits));
    }
    return keys;
  }

  void follow_way_to(int at) {
    fresh_.clear();
    for (; at > 0 && !places_[at].is_on_way; at = places_[at].last.start) fresh_.push_back(at);
    while (!way_.empty() && way_.back().start >= at) {
      const Token& token = way_.back();
      places_[token.start + token.length].is_on_way = false;
      for (size_t key = 0; key < latest_.size(); ++key) {
        latest_[key][places_[token.start].keys[key]] = earlier_.back()[key];
      }
      earlier_.pop_back();
      way_.pop_back();
    }
    for (; !fresh_.empty(); fresh_.pop_back()) {
      Place& place = places_[fresh_.back()];
      place.is_on_way = true;
      Keys& earlier = earlier_.emplace_back();
      for (size_t key = 0; key < latest_.size(); ++key) {
        earlier[key] = std::exchange(latest_[key][places_[place.last.start].keys[key]], count_of(way_));
      }
      way_.push_back(place.last);
    }
  }

  void step(const Token& token, int price, bool is_literal = false) {
    Place& place = places_[token.start + token.length];
    price += places_[token.start].price;
    if (price > place.price || (price == place.price && token.is_copy())) return;
    place.price = price;
    place.last = token;
    place.ends_literal = is_literal;
  }

  void step_by_run(int at, int end) {
    const int length = std::min(run_lengths_[at], end - at);
    const int alone = prices_.of(pixels_[at], length);
    const int in_literal = (length * prices_.depth + (places_[at].ends_literal ? 0 : 1)) * kBytePrice;
    step({at, length}, std::min(alone, in_literal), in_literal <= alone);
  }

  int common_length(int from, int at, int end) const {
    int length = 0;
    while (at + length < end && pixels_[from + length] == pixels_[at + length]) {
      length += std::min(run_lengths_[from + length], run_lengths_[at + length]);
    }
    return std::min(length, end - at);
  }

  /// The longest that a decoder's stack allows.
  Copy copy_from(int source, int at, int end) const {
    const int from = way_[source].start;
    const bool is_near = places_[at].price - places_[from].price < (UINT8_MAX - 2) * kBytePrice;
    Copy copy{{at, common_length(from, at, end), source},
              (is_near ? 1 : 2) * kBytePrice + kPriceOfCopying,
              is_near ? TokenCodes::kNearCopy : TokenCodes::kFarCopy};
    Token& token = copy.token;
    if (token.length <= run_lengths_[at] && token.length < end - at) return {};
    if (!way_[source].is_copy()) {
      const bool cuts_literal =
          places_[from].ends_literal && places_[from + way_[source].length].ends_literal;
      copy.price += cuts_literal ? kBytePrice : prices_.broken_pair;
    }
    for (int index = source; index < count_of(way_) && way_[index].start < from + token.length; ++index) {
      const Token& inner = way_[index];
      if (!inner.is_copy()) continue;
      if (inner.jumps + 1 >= kMostJumps) {
        token.length = inner.start - from;
        break;
      }
      if (inner.stack + 1 >= codes_.deepest_copy())
        token.length = std::min(token.length, inner.start + inner.length - from);
      const bool is_last = inner.start + inner.length >= from + token.length;
      token.stack = std::max(token.stack, inner.stack + (is_last ? 0 : 1));
      token.jumps = std::max(token.jumps, inner.jumps + 1);
    }
    copy.price += kPriceOfInnerCopy * token.jumps;
    return copy;
  }

  void step_by_copies(int at, int end) {
    const Keys keys = places_[at].keys = keys_at(at);
    copies_.clear();
    for (size_t key = 0; key < keys.size(); ++key) {
      int source = latest_[key][keys[key]];
      for (int tried = 0; tried < kCandidatesTried && source >= 0; ++tried, source = earlier_[source][key]) {
        keep_if_useful(copy_from(source, at, end));
        // What a copy was made from may serve as well, with a jump less.
        if (way_[source].is_copy()) keep_if_useful(copy_from(way_[source].source, at, end));
      }
    }
    for (const Copy& copy : copies_) step_by_copy(copy);
  }

  /// Unless another is as long and as cheap.
  void keep_if_useful(const Copy& copy) {
    const auto beats = [](const Copy& a, const Copy& b) {
      return a.token.length >= b.token.length && a.price <= b.price;
    };
    if (copy.token.length == 0) return;
    if (std::ranges::any_of(copies_, [&](const Copy& other) { return beats(other, copy); })) return;
    std::erase_if(copies_, [&](const Copy& other) { return beats(copy, other); });
    copies_.push_back(copy);
  }

  /// To the end of each of its runs. The early ends of a long copy are not worth the search.
  void step_by_copy(const Copy& copy) {
    const int end = copy.token.start + copy.token.length;
    ends_.clear();
    for (int at = copy.token.start; at < end;) ends_.push_back(at = std::min(end, at + run_lengths_[at]));
    const int first = count_of(ends_) < kRunsOfSureCopy ? 0 : count_of(ends_) - kEndsOfSureCopy;
    if (first > 0) resume_at_ = std::max(resume_at_, ends_[first]);
    for (int index = first; index < count_of(ends_); ++index) {
      Token token = copy.token;
      token.length = ends_[index] - token.start;
      step(token, copy.price + codes_.size(copy.kind, token.length) * kBytePrice);
    }
  }

  std::span<const uint32_t> pixels_;
  int size_;
  int block_pixels_;
  const RunPrices& prices_;
  TokenCodes codes_;
  std::vector<int> run_lengths_;  ///< From each pixel to the end of its run.
  std::vector<Place> places_;     ///< Before each pixel, and after the last.
  int resume_at_ = 0;

  std::vector<Token> way_;
  std::array<std::vector<int>, kRunsInKey.size()> latest_;  ///< For each key, the last token that has it.
  std::vector<Keys> earlier_;  ///< For each token, the last before with its keys.

  // Kept only for their memory.
  std::vector<int> fresh_;
  std::vector<int> ends_;
  std::vector<Copy> copies_;
};

}  // namespace

int RunPrices::of(uint32_t pixel, int length) const {
  const int opening = codes.size(TokenCodes::kRun, length);
  if (is_guess) return length == 1 ? kBytePrice : opening * kBytePrice + kBytePrice / 2;
  if (const auto symbol = symbols.find(run_key(pixel, length)); symbol != symbols.end())
    return symbol->second;
  return (opening + (symbols.contains(run_key(pixel, 0)) ? 1 : codes.bytes_before_pixel() + depth)) *
         kBytePrice;
}

std::vector<Token> cut_into_tokens(std::span<const uint32_t> pixels, int block_pixels,
                                   const RunPrices& prices) {
  return Tokenizer(pixels, block_pixels, prices).run();
}

}  // namespace panelc
