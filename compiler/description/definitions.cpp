#include "compiler/description/definitions.h"

namespace panelc {
namespace {

/// The converter's options know nothing of named colours.
Node with_plain_background(Node image, const Definitions& definitions) {
  const Node* const background = image.find("background");
  if (background && definitions.colors.contains(background->text)) {
    image.set("background",
              Node::scalar(to_string(definitions.colors.at(background->text)), background->location));
  }
  return image;
}

void warn_of_unused_orders(KeyReader& keys) {
  for (const std::string_view key : {"byte_order", "bit_order", "channel_order"}) {
    if (!keys[key]) continue;
    keys.value().diagnostics().warn(
        keys[key].location(), "unused-key",
        fmt::format("on a screen the device sets the order, so '{}' applies only with 'from'", key));
  }
}

}  // namespace

std::optional<Rgb> read_color(const Value& value, const Definitions& definitions) {
  return value.parsed([&](const std::string& text) {
    if (const auto named = definitions.colors.find(text); named != definitions.colors.end()) {
      return named->second;
    }
    try {
      return parse_color(text);
    } catch (const Error&) {
      const auto meant = closest_match(text, names_defined(definitions.colors));
      if (!meant) throw;
      throw InputError("unknown colour '{}'; did you mean '{}'?", text, *meant);
    }
  });
}

ValueType byte_budget() {
  return holds::integer(32, 1 << 24);
}

const KeyTable& image_keys() {
  static const KeyTable kTable{
      "image",
      "An entry of `images`: a picture, and how it becomes a panel's pixels. `logo: art/logo.svg` is short "
      "for "
      "`logo: {file: art/logo.svg}`.",
      {{"file", holds::path(), kRequired, "A PNG, JPEG, GIF, WebP, BMP, TGA, PNM, XBM or SVG file."},
       {"max_bytes", byte_budget(), worked_out("no limit"),
        "Makes the picture rougher until its commands, or on a bare controller its bytes of flash, take no "
        "more than this."}},
      {&picture_keys()}};
  return kTable;
}

std::shared_ptr<const ImageSource> read_image_source(const Value& value, const Definitions& definitions) {
  if (value.is(Node::Kind::kScalar)) {
    return std::make_shared<ImageSource>(ImageSource{value.location(), *value.path()});
  }
  const Node node = with_plain_background(value.node(), definitions);
  KeyReader keys({&node, value.name(), value.diagnostics()}, image_keys());
  const Value file = keys["file"];
  ImageSource source{file.location(), file.path().value_or(""), read_picture_options(keys),
                     keys["max_bytes"].integer()};
  if (!source.options.from) warn_of_unused_orders(keys);
  return keys.finish() ? std::make_shared<ImageSource>(std::move(source)) : nullptr;
}

}  // namespace panelc
