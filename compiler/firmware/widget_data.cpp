#include "compiler/firmware/widget_data.h"

#include "compiler/firmware/bytecode.h"
#include "core/text/c_source.h"

namespace panelc {

WidgetDataWriter::WidgetDataWriter(const Widget& widget, const Backend& backend)
    : widget_(widget), backend_(backend), bytes_(2 * size_t{PANELC_WORDS}) {
  set_area(widget.area);
  if (backend.settings().link == LinkKind::kI2c) set(PANELC_GAP_US, backend.assembler().i2c_gap().count());
  for (const int word : {PANELC_ERASE, PANELC_OPEN, PANELC_CLOSE}) set(word, size());
  bytes_.push_back(PANELC_OP_END);
}

void WidgetDataWriter::set(int word, int64_t value) {
  const size_t offset = 2 * static_cast<size_t>(word);
  bytes_[offset] = low_byte(value >> 8);
  bytes_[offset + 1] = low_byte(value);
}

void WidgetDataWriter::set_area(const Rect& area) {
  set(PANELC_X, area.x);
  set(PANELC_Y, area.y);
  set(PANELC_WIDTH, area.width);
  set(PANELC_HEIGHT, area.height);
}

void WidgetDataWriter::set_ink(uint32_t value) {
  set(PANELC_INK, value >> 16);
  set(PANELC_PAPER, value);
}

void WidgetDataWriter::add(int word, ByteView bytes) {
  if (size() > UINT16_MAX)
    throw InputError(widget_.where, "'{}' takes too much firmware; make it smaller", widget_.name);
  set(word, size());
  append(bytes_, bytes);
}

void WidgetDataWriter::add(int word, const Template& stream) {
  add(word, to_bytecode(stream, backend_));
}

void WidgetDataWriter::add_text_template(int font, Ink ink, int64_t most_pixels) {
  TextTemplate text = backend_.emitter().text_template(backend_.assembler(), font, ink).value();
  append(text.close, backend_.emitter().pause_after_text(most_pixels));
  add(PANELC_OPEN, text.open);
  add(PANELC_CLOSE, text.close);
}

Bytes WidgetDataWriter::finish() {
  if (size() > kLargestAvrArray && !widget_.is_composed) {
    throw InputError(widget_.where,
                     "'{}' takes {} bytes of firmware, and the limit is {}; give it fewer 'chars' or a "
                     "plain 'background'",
                     widget_.name, size(), kLargestAvrArray);
  }
  return std::move(bytes_);
}

}  // namespace panelc
