#include "backends/families/common/page_emitter.h"

#include "core/gfx/shapes.h"

namespace panelc {

Costs PageEmitter::costs(Dialect, PixelFormat, bool, PauseCost) const {
  Costs costs;
  costs.fill = [](const Rect&, Rgb) { return kImpossible; };
  costs.pixels = TileCost{opening_cost(), 1, kPageRows};
  return costs;
}

Commands PageEmitter::translate(const DisplayList& list, Dialect) const {
  Commands out;
  const auto add = [&](const Commands& more) { out.insert(out.end(), more.begin(), more.end()); };
  // From a clearing on, tiles are gathered here and not sent, or the panel would flicker.
  Image frame;
  const auto send_frame = [&] {
    add_pages(out, {}, frame);
    frame = {};
  };
  const Overloaded take{[&](const op::Clear& clear) { frame = Image(device_.size, clear.ink.color); },
                        [&](const op::Pixels& pixels) {
                          if (frame.empty()) {
                            add_pages(out, pixels.origin, pixels.image);
                          } else {
                            frame.paste(pixels.image, pixels.origin);
                          }
                        },
                        [&](const op::Raw& raw) {
                          send_frame();
                          add(raw.commands);
                          add(restore_after(raw.commands));
                        },
                        [&](const auto&) { fail_unsupported(device_); }};
  for (const Op& op : list) std::visit(take, op);
  send_frame();
  if (!list.empty() && std::holds_alternative<op::Clear>(list.front())) add(end_screen());
  return out;
}

void PageEmitter::add_pages(Commands& out, Point origin, const Image& image) const {
  for (int top = 0; top < image.height(); top += kPageRows) {
    for (Command& command : move_to(origin.x, (origin.y + top) / kPageRows))
      out.push_back(std::move(command));
    const Image page = image.crop({0, top, image.width(), kPageRows});
    out.push_back({"data", {}, pack(page, PixelFormat::kMonoPages, pack_order())});
  }
}

void require_whole_pages(const Device& device) {
  if (device.size.height % kPageRows == 0) return;
  throw InputError("{} is {} rows high, but its controller takes pages of {}; correct 'size'", device.name,
                   device.size.height, kPageRows);
}

Image framed_letter(const Device& device) {
  Image picture(device.size, device.paper());
  for (const Rect& side : frame_rects(picture.bounds(), 1)) picture.fill(side, device.ink());
  const int pen = std::max(1, device.size.height / 8);
  const Point corner{(device.size.width - 4 * pen) / 2, (device.size.height - 5 * pen) / 2};
  for (const Rect& line :
       {Rect{0, 0, pen, 5 * pen}, Rect{0, 0, 4 * pen, pen}, Rect{0, 2 * pen, 3 * pen, pen}}) {
    picture.fill(line.moved(corner), device.ink());
  }
  return picture;
}

Commands show_picture(const Emitter& emitter, const Image& picture) {
  return emitter.translate({op::Clear{}, op::Pixels{{}, picture, PixelFormat::kMonoPages}}, Dialect::kLive);
}

}  // namespace panelc
