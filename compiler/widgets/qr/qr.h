// qr: with a name, the QR code of a text that firmware sets. Without one it is a fixed item.
#pragma once

#include "compiler/firmware/widget_code.h"
#include "compiler/widgets/qr/qr_symbol.h"

namespace panelc {

/// A QR code after layout. Its widget's area is that of its squares, without the margin.
struct PlacedQr {
  QrSymbol symbol;
  int max = 0;
  int scale = 1;  ///< Pixels across a square.
  Rgb dark{};
  std::string example;
};

std::shared_ptr<const WidgetCode> qr_widget_code(PlacedQr code);

}  // namespace panelc
