// Cuts a picture into runs and copies.
#pragma once

#include <span>
#include <unordered_map>

#include "compiler/optimize/packing/token_codes.h"

namespace panelc {

/// A run of one pixel, or a copy. Runs later become symbols, or are joined as literals.
struct Token {
  int start = 0;  ///< The index of its first pixel.
  int length = 0;
  int source = -1;  ///< Of a copy: the index of the token that it starts from.

  int stack = 0;  ///< The copies that a decoder may have to come back from, within this one.
  int jumps = 0;  ///< The copies that it may pass through on the way to a pixel.

  bool is_copy() const { return source >= 0; }
};

/// A run as a key.
inline uint64_t run_key(uint32_t pixel, int length) {
  return uint64_t{pixel} << 16 | static_cast<uint16_t>(length);
}

/// Prices are in parts of a byte, since symbols share bytes as pairs.
inline constexpr int kBytePrice = 16;

/// What runs cost, given the symbols.
struct RunPrices {
  TokenCodes codes;
  int depth = 1;

  /// Before any symbols are chosen, it is taken that there will be one for each pixel.
  bool is_guess = false;
  std::unordered_map<uint64_t, int> symbols;  ///< Prices by run_key(). A length of 0 stands for any.
  int broken_pair = 0;                        ///< For a copy's starting at a symbol.

  /// As a symbol or a token of its own.
  int of(uint32_t pixel, int length) const;
};

/// No token passes the end of a block.
std::vector<Token> cut_into_tokens(std::span<const uint32_t> pixels, int block_pixels,
                                   const RunPrices& prices);

}  // namespace panelc
