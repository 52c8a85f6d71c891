#include "compiler/optimize/packing/symbols.h"

#include <algorithm>
#include <optional>
#include <tuple>

namespace panelc {
namespace {

constexpr int kPairSize = 2;

/// Byte pair encoding, but the first of a pair is never a pair, so that a decoder needs no stack.
class PairFinder {
 public:
  PairFinder(const TokenList& list, Symbols& symbols)
      : symbols_(symbols), run_count_(count_of(symbols.runs)) {
    for (int index = 0; index < count_of(list.tokens); ++index) {
      if (symbols.of_token[index] == Symbols::kNone) continue;
      const bool joins = !list.is_entry[index] && symbols.of_token[index - 1] != Symbols::kNone;
      items_.push_back({index, low_byte(symbols.of_token[index]), joins});
    }
  }

  void run(int most_symbols) {
    for (int symbol = run_count_; symbol < most_symbols; ++symbol) {
      const std::optional<int> pair = commonest_pair();
      if (!pair) break;
      symbols_.pairs.emplace_back(*pair >> 8, *pair & 0xFF);
      replace(*pair, low_byte(symbol));
    }
    for (const Item& item : items_) symbols_.of_token[item.token] = item.symbol;
  }

 private:
  struct Item {
    int token;
    uint8_t symbol;
    bool joins;  ///< It may be paired with the one before.
  };

  /// -1 if this item cannot end a pair.
  int pair_at(size_t index) const {
    const int first = items_[index - 1].symbol;
    return items_[index].joins && first < run_count_ ? first << 8 | items_[index].symbol : -1;
  }

  std::optional<int> commonest_pair() {
    counts_.assign(static_cast<size_t>(run_count_) << 8, 0);
    std::optional<int> best;
    int most = kPairSize;
    for (size_t index = 1; index < items_.size(); ++index) {
      const int pair = pair_at(index);
      if (pair >= 0 && ++counts_[pair] > most) std::tie(best, most) = std::pair(pair, counts_[pair]);
    }
    return best;
  }

  void replace(int pair, uint8_t symbol) {
    size_t kept = 0;
    for (size_t index = 0; index < items_.size(); ++index) {
      Item item = items_[index];
      if (index + 1 < items_.size() && pair_at(index + 1) == pair) {
        item.symbol = symbol;
        symbols_.of_token[items_[++index].token] = Symbols::kInPair;
      }
      items_[kept++] = item;
    }
    items_.resize(kept);
  }

  Symbols& symbols_;
  int run_count_;
  std::vector<Item> items_;
  std::vector<int> counts_;
};

}  // namespace

RunPrices Symbols::prices(const TokenCodes& codes, int depth) const {
  const auto paired = static_cast<int>(std::ranges::count(of_token, kInPair));
  const int all = count_of(of_token) - static_cast<int>(std::ranges::count(of_token, kNone));
  const int saved = std::max(0, paired - kPairSize * count_of(pairs));
  RunPrices prices{codes, depth};
  prices.broken_pair = kBytePrice * saved / std::max(all, 1);
  for (const Run& run : runs) {
    const int share_of_entry = kBytePrice * (depth + (run.length > 1)) / (2 * run.uses + 2);
    prices.symbols[run_key(run.pixel, run.length)] = kBytePrice - prices.broken_pair + share_of_entry;
    prices.symbols[run_key(run.pixel, 0)] = 0;
  }
  return prices;
}

std::vector<Symbols::Run> rank_runs(const TokenList& list, const TokenCodes& codes, int depth) {
  if (codes.most_symbols() == 0) return {};
  std::vector<uint64_t> keys;
  for (const Token& token : list.tokens) {
    if (!token.is_copy()) keys.push_back(run_key(list.pixels[token.start], token.length));
  }
  std::ranges::sort(keys);

  std::vector<std::pair<int, Symbols::Run>> gains;
  for (auto key = keys.begin(); key != keys.end();) {
    const auto pixel = static_cast<uint32_t>(*key >> 16);
    // Any symbol of a pixel also spares the other runs of it its bytes. The best is credited with that.
    const size_t first = gains.size();
    gains.push_back({-depth * kBytePrice, {pixel, 1}});
    int long_runs = 0;
    while (key != keys.end() && *key >> 16 == pixel) {
      const auto next = std::upper_bound(key, keys.end(), *key);
      const Symbols::Run run{pixel, static_cast<int>(*key & 0xFFFF), static_cast<int>(next - key)};
      key = next;
      if (run.length == 1) {
        // Many a pixel without a symbol would open a literal of its own.
        gains[first] = {run.uses * (depth * kBytePrice - kBytePrice / 4) - depth * kBytePrice, run};
        continue;
      }
      long_runs += run.uses;
      const int gain = run.uses * codes.size(TokenCodes::kRun, run.length) - depth - 1;
      if (run.length <= UINT8_MAX) gains.emplace_back(gain * kBytePrice, run);
    }
    const auto best = std::ranges::max_element(std::span(gains).subspan(first), {},
                                               [](const auto& entry) { return entry.first; });
    best->first += long_runs * depth * kBytePrice;
  }
  std::erase_if(gains, [](const auto& entry) { return entry.first <= 0; });
  std::ranges::stable_sort(gains, std::greater(), [](const auto& entry) { return entry.first; });
  std::vector<Symbols::Run> runs;
  for (const auto& entry : gains) {
    if (count_of(runs) < codes.most_symbols()) runs.push_back(entry.second);
  }
  return runs;
}

Symbols choose_symbols(const TokenList& list, std::span<const Symbols::Run> runs, const TokenCodes& codes) {
  Symbols symbols{{runs.begin(), runs.end()}};
  std::ranges::stable_partition(symbols.runs, [](const Symbols::Run& run) { return run.length > 1; });
  std::unordered_map<uint64_t, int> numbers;
  for (const Symbols::Run& run : symbols.runs) {
    symbols.of_pixel.emplace(run.pixel, count_of(numbers));
    numbers.emplace(run_key(run.pixel, run.length), count_of(numbers));
  }
  for (const Token& token : list.tokens) {
    const auto number =
        token.is_copy() ? numbers.end() : numbers.find(run_key(list.pixels[token.start], token.length));
    symbols.of_token.push_back(number == numbers.end() ? Symbols::kNone : number->second);
  }
  PairFinder(list, symbols).run(codes.most_symbols());
  return symbols;
}

}  // namespace panelc
