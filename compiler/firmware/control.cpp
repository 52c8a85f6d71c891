#include "compiler/firmware/control.h"

namespace panelc {

Control variant_control(const BuiltWidget& built, std::string verb) {
  const Variants& variants = built.source->variants;
  Control control{.verb = std::move(verb), .max = variants.count() - 1, .example = {variants.example}};
  if (!variants.is_sequence) {
    control.kind = Control::kChoice;
    for (const Variant& variant : variants.all) control.labels.push_back(variant.label);
  }
  control.call = [&built](const ControlValue& value, HostFirmware& firmware) {
    return firmware.show_variant(built, value.number);
  };
  return control;
}

Stream operate(const BuiltWidget& built, const Control& control, const ControlValue& value,
               HostFirmware& firmware) {
  Stream stream = control.call(value, firmware);
  if (!stream.empty()) append(stream, built.cover);
  return stream;
}

}  // namespace panelc
