#include "compiler/scene/builder/qr_code.h"

#include <qrencode.h>

#include <memory>

#include "core/base/diagnostics.h"

namespace panelc {

Mask encode_qr(const std::string& text, int level) {
  constexpr int kSmallestVersion = 0;
  constexpr int kKeepCase = 1;
  const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
      QRcode_encodeString(text.c_str(), kSmallestVersion, static_cast<QRecLevel>(level), QR_MODE_8,
                          kKeepCase),
      QRcode_free);
  if (!code) {
    throw InputError("a QR code cannot hold these {} bytes; give a text of 1 to about 1,200", text.size());
  }
  Mask modules({code->width, code->width});
  for_each_point(modules.bounds(),
                 [&](int x, int y) { modules.at(x, y) = code->data[y * code->width + x] & 1; });
  return modules;
}

}  // namespace panelc
