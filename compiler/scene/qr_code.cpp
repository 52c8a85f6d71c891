#include "compiler/scene/qr_code.h"

#include <qrencode.h>

#include <memory>

#include "core/shared_library.h"

namespace panelc {

Mask encode_qr(const std::string& text, int level) {
  // It comes as a shared library only, and linking one slows every start.
  static const SharedLibrary library("libqrencode.so.4", "a QR code needs libqrencode; install libqrencode4");
  const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
      library.find<decltype(QRcode_encodeString)>("QRcode_encodeString")(
          text.c_str(), 0, static_cast<QRecLevel>(level), QR_MODE_8, 1),
      library.find<decltype(QRcode_free)>("QRcode_free"));
  if (!code)
    throw InputError("a QR code cannot hold these {} bytes; give a text of 1 to about 1,200", text.size());
  Mask modules({code->width, code->width});
  for_each_point(modules.bounds(),
                 [&](int x, int y) { modules.at(x, y) = code->data[y * code->width + x] & 1; });
  return modules;
}

}  // namespace panelc
