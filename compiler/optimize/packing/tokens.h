// Cuts a picture into the tokens of packer.h.
#pragma once

#include <span>
#include <unordered_set>

#include "core/base/bytes.h"

namespace panelc {

/// A run of one pixel, or a copy. Runs that are not worth a token of their own are later joined as literals.
struct Token {
  int start = 0;  ///< The index of its first pixel.
  int length = 0;
  int source = -1;  ///< Of a copy: the index of the token that it starts from.

  int stack = 0;  ///< The copies that a decoder may have to come back from, within this one.
  int jumps = 0;  ///< The copies that it may pass through on the way to a pixel.

  bool is_copy() const { return source >= 0; }
};

/// What runs cost, given which of them are symbols.
struct RunPrices {
  int depth = 1;
  std::unordered_set<uint64_t> symbols;

  static uint64_t key(uint32_t pixel, int length) { return uint64_t{pixel} << 16 | length; }
  bool is_symbol(uint32_t pixel, int length) const { return symbols.contains(key(pixel, length)); }
  int as_token(int length) const;

  /// The least of a symbol, a token and part of a literal.
  int of(uint32_t pixel, int length) const;
};

std::vector<Token> cut_into_tokens(std::span<const uint32_t> pixels, int block_pixels,
                                   const RunPrices& prices);

}  // namespace panelc
