// Chooses what the tokens of one byte stand for: the commonest runs, and the commonest pairs of symbols.
#pragma once

#include "compiler/optimize/packing/tokens.h"

namespace panelc {

/// A picture's tokens, and what must stay where it is.
struct TokenList {
  std::span<const uint32_t> pixels;
  std::vector<Token> tokens;
  std::vector<bool> is_entry;  ///< For each token, whether a block or a copy starts from it.
};

struct Symbols {
  static constexpr int kNone = -1;
  static constexpr int kInPair = -2;  ///< The symbol of an earlier token takes it in.

  struct Run {
    uint32_t pixel = 0;
    int length = 0;
    int uses = 0;
  };

  std::vector<Run> runs;                       ///< Those longer than a pixel come first.
  std::vector<std::pair<int, int>> pairs;      ///< Numbered on from the runs. The first of each is a run.
  std::unordered_map<uint32_t, int> of_pixel;  ///< A run of that pixel.
  std::vector<int> of_token;

  /// What runs would cost in another list of much the same tokens.
  RunPrices prices(const TokenCodes& codes, int depth) const;
};

/// The runs that are worth a symbol, the best first.
std::vector<Symbols::Run> rank_runs(const TokenList& list, const TokenCodes& codes, int depth);

/// Gives symbols to `runs`, and those that are left to pairs.
Symbols choose_symbols(const TokenList& list, std::span<const Symbols::Run> runs, const TokenCodes& codes);

}  // namespace panelc
