#include "assets/decode/formats/formats.h"

namespace panelc::decoders {

int deliver(FrameSink& sink, RgbaImage pixels) {
  sink.start(pixels.size());
  if (sink.wants(0)) sink.take({std::move(pixels)});
  return 1;
}

void fail_truncated(std::string_view format) {
  throw InputError("the {} file is truncated; copy or export it again", format);
}

void fail_damaged(std::string_view format, std::string_view reason) {
  throw InputError("the {} file is damaged ({}); copy or export it again", format, reason);
}

}  // namespace panelc::decoders
