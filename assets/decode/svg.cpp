// librsvg is loaded on the first SVG: linking it would add its fifty libraries to every start.
#include <cmath>
#include <memory>

#include "assets/decode/formats.h"
#include "core/shared_library.h"
#include "core/strings.h"

namespace panelc {
namespace {

struct GError {
  uint32_t domain;
  int code;
  char* message;
};

struct Viewport {
  double x, y, width, height;
};

using Owned = std::unique_ptr<void, void (*)(void*)>;

/// The few functions that we call, with librsvg's and cairo's objects as void*.
struct Rsvg {
  SharedLibrary library{"librsvg-2.so.2",
                        "SVG needs librsvg 2.52 or later; install librsvg2-2, or export a PNG"};

  Symbol<void*(const uint8_t*, size_t, GError**)> open{library, "rsvg_handle_new_from_data"};
  Symbol<void(void*, double)> set_dpi{library, "rsvg_handle_set_dpi"};
  Symbol<int(void*, double*, double*)> pixel_size{library, "rsvg_handle_get_intrinsic_size_in_pixels"};
  Symbol<void(void*, int*, void*, int*, void*, int*, Viewport*)> dimensions{
      library, "rsvg_handle_get_intrinsic_dimensions"};
  Symbol<int(void*, void*, const Viewport*, GError**)> render{library, "rsvg_handle_render_document"};
  Symbol<void*(void*, int, int, int, int)> create_surface{library, "cairo_image_surface_create_for_data"};
  Symbol<void*(void*)> create_context{library, "cairo_create"};
  Symbol<void(void*, double, double)> scale{library, "cairo_scale"};
  Symbol<void(void*)> flush_surface{library, "cairo_surface_flush"};
  Symbol<void(void*)> destroy_surface{library, "cairo_surface_destroy"};
  Symbol<void(void*)> destroy_context{library, "cairo_destroy"};
  Symbol<void(void*)> unref{library, "g_object_unref"};
  Symbol<void(void*)> free_error{library, "g_error_free"};
};

[[noreturn]] void fail(const Rsvg& rsvg, GError* error) {
  const Owned owner(error, rsvg.free_error);
  fail_damaged("SVG", error ? replace_all(std::string(trim(error->message)), "\n", " ") : "unknown cause");
}

Viewport natural_viewport(const Rsvg& rsvg, void* handle) {
  Viewport view{};
  if (rsvg.pixel_size(handle, &view.width, &view.height) && view.width > 0 && view.height > 0) return view;
  int has_view_box = 0;
  rsvg.dimensions(handle, nullptr, nullptr, nullptr, nullptr, &has_view_box, &view);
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
  GError* error = nullptr;
  // With no base address, librsvg follows no reference to another file or host.
  const Owned handle(rsvg.open(file.data(), file.size(), &error), rsvg.unref);
  if (!handle) fail(rsvg, error);
  rsvg.set_dpi(handle.get(), 96);
  if (as_text(file).find("<text") != std::string_view::npos) {
    sink.warn("svg-text", "text in an SVG is drawn with this computer's fonts; convert it to paths");
  }

  const Viewport view = natural_viewport(rsvg, handle.get());
  const auto whole = [](double side) { return static_cast<int>(std::clamp(std::round(side), 1.0, 1e6)); };
  const Size wanted = sink.start({whole(view.width), whole(view.height)});
  Grid<uint32_t> pixels(checked_size(wanted.width, wanted.height));

  constexpr int kArgb32 = 0;
  const Owned surface(
      rsvg.create_surface(pixels.row(0), kArgb32, wanted.width, wanted.height, 4 * wanted.width),
      rsvg.destroy_surface);
  const Owned context(rsvg.create_context(surface.get()), rsvg.destroy_context);
  rsvg.scale(context.get(), wanted.width / view.width, wanted.height / view.height);
  if (!rsvg.render(handle.get(), context.get(), &view, &error)) fail(rsvg, error);
  rsvg.flush_surface(surface.get());
  if (sink.wants(0)) sink.take({pixels.map(from_cairo)});
  return 1;
}

}  // namespace panelc
