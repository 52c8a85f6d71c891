// Groups of keys that several kinds of item take, each with its reader.
#pragma once

#include "compiler/description/definitions.h"

namespace panelc {

/// The limit on coordinates and lengths: far outside any panel, and small enough that sums of them fit an
/// int.
inline constexpr int kFarthest = 4096;

/// Every item takes these.
const KeyTable& box_keys();
Box read_box(KeyReader& keys, const Definitions& definitions);

/// Gives the box its parent's width and height, where it has none of its own.
void fill_parent_by_default(Box& box);

const KeyTable& wording_keys();
Wording read_wording(KeyReader& keys);

const KeyTable& lettering_keys();
Lettering read_lettering(KeyReader& keys, const Definitions& definitions);

/// Only the key `align`.
void read_alignment(KeyReader& keys, Lettering& lettering);

const KeyTable& source_keys();

/// Null after a mistake.
std::shared_ptr<const ImageSource> read_source(KeyReader& keys, const Definitions& definitions);

/// The name by which firmware knows a widget or a touch area.
Reference read_widget_name(const Value& value);

/// With its accents composed, and without the characters that draw nothing; empty if it is absent.
std::string read_composed(const Value& value);

}  // namespace panelc
