// All that the QR codes of one version and level have in common, which the runtime then need not work out.
#pragma once

#include <string>

#include "core/gfx/image.h"

namespace panelc {

/// The runtime counts a text's bytes in one.
inline constexpr int kLongestQrText = 255;

class QrSymbol {
 public:
  static constexpr int kMasks = 8;

  /// The smallest that holds any text of so many bytes. `level` is 0 to 3 for L, M, Q and H.
  QrSymbol(int most_bytes, int level);

  int side() const { return fixed_.width(); }
  int blocks() const;
  int check_bytes() const;  ///< Of each block.
  int data_bytes() const;   ///< Of all blocks.

  /// How many bytes say the length of the text.
  int count_bytes() const { return version_ < 10 ? 1 : 2; }

  /// The squares that hold no data.
  const Mask& fixed() const { return fixed_; }

  /// The dark ones of those, without the format information.
  const Mask& fixed_dark() const { return fixed_dark_; }

  /// The 15 bits that say the level and the mask.
  int format(int mask) const;

  /// The Reed-Solomon generator's coefficients after its leading 1.
  Bytes divisor() const;

  /// libqrencode's code of a text, with this mask in place of the one that it chose.
  Mask squares_of(const std::string& text, int mask) const;

 private:
  int version_ = 0;
  int level_;
  Mask fixed_;
  Mask fixed_dark_;
};

}  // namespace panelc
