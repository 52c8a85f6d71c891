#include "compiler/description/start_screen.h"

#include <utility>

#include "backends/protocol/backend.h"

namespace panelc {

Description describe_start_screen(const std::string& name, const Device& device, ImageSource picture,
                                  int font_slots) {
  const Backend backend(device);
  if (!backend.programmer().storage().start_screen || backend.programmer().storage().start_screen_is_text) {
    throw InputError(
        "{} cannot keep a picture as its start screen; choose {}, or use 'panelc build' "
        "with a description",
        device.name, models_with_picture());
  }
  const Location where = picture.where;
  const Rgb background = picture.options.background.value_or(device.paper());
  picture.options.max_size = device.size;
  if (picture.options.fit != Fit::kContain && !picture.options.size) picture.options.size = device.size;
  const std::optional<int> max_bytes = std::exchange(picture.max_bytes, std::nullopt);
  const Item image{where,
                   "image",
                   {.anchor = {Align::kCenter, Align::kCenter}},
                   item::Picture{std::make_shared<ImageSource>(std::move(picture))}};
  return {.name = name,
          .device = device,
          .settings = backend.settings(),
          .screens = {{.name = "splash",
                       .where = where,
                       .background = background,
                       .store = false,
                       .max_bytes = max_bytes,
                       .font_slots = font_slots,
                       .root = {where, "screen", {}, item::Group{}, {image}}}},
          .start_screen = {"splash", where}};
}

}  // namespace panelc
