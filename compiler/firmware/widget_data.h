// The array from which the C runtime draws a widget. The runtime knows no protocol: the commands are in the
// array, as templates whose placeholders it fills in.
//
//   PANELC_WORDS big-endian words   the area, then numbers that each kind uses in its own way, then offsets
//   PANELC_OP_END                   an empty template, to which ERASE, OPEN and CLOSE point until they are
//   set sections                        a table, and templates in bytecode, in the order in which they were
//   added
//
// runtime/widget_data.h names the words, and reads them.
#pragma once

#include "backends/protocol/backend.h"
#include "compiler/scene/widget.h"
#include "runtime/panelc.h"

namespace panelc {

class WidgetDataWriter {
 public:
  /// Sets the area and the link's pause between transactions.
  WidgetDataWriter(const Widget& widget, const Backend& backend);

  void set(int word, int64_t value);
  void set_area(const Rect& area);

  /// For panelc_take_ink(): a colour as Canvas::value_of() gives it.
  void set_ink(uint32_t value);

  // These add a section, and point a word at it.
  void add(int word, ByteView bytes);
  void add(int word, const Template& stream);

  /// Adds, as OPEN and CLOSE, what goes around the codes of a text. The device must have such a command.
  /// `most_pixels` is as for Emitter::pause_after_text().
  void add_text_template(int font, Ink ink, int64_t most_pixels);

  /// The offset that the next section will have.
  int size() const { return count_of(bytes_); }

  /// Throws InputError if the array is larger than avr-gcc allows, unless the widget is composed. The header
  /// then refuses to compile for an AVR.
  Bytes finish();

 private:
  const Widget& widget_;
  const Backend& backend_;
  Bytes bytes_;
};

}  // namespace panelc
