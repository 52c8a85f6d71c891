// SVG, drawn by librsvg straight at the size that is needed.
//
// librsvg is loaded on the first SVG: linking it would add its fifty libraries to every start.
#include <librsvg/rsvg.h>

#include <memory>

#include "assets/decode/formats/formats.h"
#include "assets/decode/svg/svg_review.h"
#include "core/platform/shared_library.h"
#include "core/text/strings.h"
#include "core/text/text_file.h"

namespace panelc::decoders {
namespace {

template <typename T, typename Freed = T>
using Owned = std::unique_ptr<T, void (*)(Freed*)>;

/// The few functions that we call. librsvg brings cairo's and GLib's with it.
struct Rsvg {
  SharedLibrary library{"rsvg-2", 2, "SVG needs librsvg 2.52 or later; install librsvg2-2, or export a PNG"};

  PANELC_LOADED(library, rsvg_handle_new_from_data);
  PANELC_LOADED(library, rsvg_handle_set_dpi);
  PANELC_LOADED(library, rsvg_handle_get_intrinsic_size_in_pixels);
  PANELC_LOADED(library, rsvg_handle_get_intrinsic_dimensions);
  PANELC_LOADED(library, rsvg_handle_render_document);
  PANELC_LOADED(library, cairo_image_surface_create_for_data);
  PANELC_LOADED(library, cairo_create);
  PANELC_LOADED(library, cairo_scale);
  PANELC_LOADED(library, cairo_surface_flush);
  PANELC_LOADED(library, cairo_surface_destroy);
  PANELC_LOADED(library, cairo_destroy);
  PANELC_LOADED(library, g_object_unref);
  PANELC_LOADED(library, g_error_free);
  int minor_version = static_cast<int>(*static_cast<const guint*>(library.find("rsvg_minor_version")));
};

[[noreturn]] void fail(const Rsvg& rsvg, GError* error) {
  const Owned<GError> owner(error, rsvg.g_error_free);
  fail_damaged("SVG", error ? replace_all(std::string(trim(error->message)), "\n", " ") : "unknown cause");
}

Owned<RsvgHandle, void> open_drawing(const Rsvg& rsvg, ByteView file) {
  GError* error = nullptr;
  // With no base address, librsvg follows no reference to another file or host.
  Owned<RsvgHandle, void> handle(rsvg.rsvg_handle_new_from_data(file.data(), file.size(), &error),
                                 rsvg.g_object_unref);
  if (!handle) fail(rsvg, error);
  // As in CSS, for sizes in millimetres or inches.
  rsvg.rsvg_handle_set_dpi(handle.get(), 96);
  return handle;
}

Bytes unzipped(ByteView file) {
  constexpr size_t kLargestDrawing = 256 << 20;
  if (!as_text(file).starts_with("\x1F\x8B")) return to_bytes(file);
  return inflated(file, kLargestDrawing).value_or(Bytes{});
}

/// Undoes what saving or pasting does to a file: UTF-16, a declaration that names it wrongly, and blank lines
/// before the declaration. Nothing if it has none of these.
std::optional<std::string> evened_out(ByteView file) {
  const bool is_wide = !as_text(file).starts_with("\x1F\x8B") &&
                       as_text(file).substr(0, 4).find('\0') != std::string_view::npos;
  Diagnostics unheard;  // UTF-16 gives no warning.
  std::string text = is_wide ? decode_text_file("", file, unheard)->text : std::string(as_text(file));
  const size_t start = text.find_first_not_of(" \t\r\n");
  const size_t end = text.find("?>");
  const bool is_declared = end != std::string::npos && text.compare(start, 6, "<?xml ") == 0;
  if (!is_declared) return is_wide ? std::optional(text) : std::nullopt;
  const std::string declaration = text.substr(start, end + 2 - start);
  const bool is_wrong = is_wide || to_lower(declaration).find("utf-16") != std::string::npos;
  if (!is_wrong && start == 0) return std::nullopt;
  text.erase(start, declaration.size());
  return is_wrong ? text : declaration + text;
}

RsvgRectangle natural_viewport(const Rsvg& rsvg, RsvgHandle* handle) {
  RsvgRectangle view{};
  if (rsvg.rsvg_handle_get_intrinsic_size_in_pixels(handle, &view.width, &view.height) && view.width > 0 &&
      view.height > 0) {
    return view;
  }
  gboolean has_view_box = FALSE;
  rsvg.rsvg_handle_get_intrinsic_dimensions(handle, nullptr, nullptr, nullptr, nullptr, &has_view_box, &view);
  if (!has_view_box || view.width <= 0 || view.height <= 0) {
    throw InputError("the SVG has no size; give its <svg> element a viewBox, or a width and a height");
  }
  return {0, 0, view.width, view.height};
}

/// Cairo's pixels are 0xAARRGGBB with the colour multiplied by the alpha.
Rgba from_cairo(uint32_t pixel) {
  const uint32_t alpha = pixel >> 24;
  if (alpha == 0) return {};
  const auto channel = [&](int shift) {
    return low_byte(((pixel >> shift & 255) * 255 + alpha / 2) / alpha);
  };
  return {channel(16), channel(8), channel(0), low_byte(alpha)};
}

}  // namespace

int decode_svg(ByteView file, FrameSink& sink) {
  static const Rsvg rsvg;
  const std::optional<std::string> even = evened_out(file);
  if (even) file = as_bytes(*even);
  Owned<RsvgHandle, void> handle = open_drawing(rsvg, file);
  if (const auto mended = review_svg(unzipped(file), rsvg.minor_version, sink)) {
    handle = open_drawing(rsvg, as_bytes(*mended));
  }

  const RsvgRectangle view = natural_viewport(rsvg, handle.get());
  const Size wanted = sink.start_drawing(view.width, view.height);
  Grid<uint32_t> pixels(checked_size(wanted.width, wanted.height));

  const Owned<cairo_surface_t> surface(
      rsvg.cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.row(0)),
                                               CAIRO_FORMAT_ARGB32, wanted.width, wanted.height,
                                               4 * wanted.width),
      rsvg.cairo_surface_destroy);
  const Owned<cairo_t> context(rsvg.cairo_create(surface.get()), rsvg.cairo_destroy);
  rsvg.cairo_scale(context.get(), wanted.width / view.width, wanted.height / view.height);
  GError* error = nullptr;
  if (!rsvg.rsvg_handle_render_document(handle.get(), context.get(), &view, &error)) fail(rsvg, error);
  rsvg.cairo_surface_flush(surface.get());
  if (sink.wants(0)) sink.take({pixels.map(from_cairo)});
  return 1;
}

}  // namespace panelc::decoders
