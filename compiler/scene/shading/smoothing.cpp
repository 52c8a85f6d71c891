#include "compiler/scene/shading/smoothing.h"

namespace panelc {

Smoothing::Smoothing(const Description& description, const Backend& backend)
    : is_possible_(backend.device().can_blend()) {
  // A module that sets text itself takes a byte a letter, which smoothness would multiply.
  const bool has_own_fonts =
      !backend.emitter().builtin_font_names().empty() || !backend.programmer().storage().font_slots.empty();
  by_default_ = description.settings.smooth.value_or(description.edition >= 2 && !has_own_fonts);
}

}  // namespace panelc
