// GIF: frames of palette indices, each painted over a rectangle of what the earlier ones left.
//
// A control block before a frame gives its delay, its transparent index and its disposal: whether the
// rectangle afterwards stays, is cleared, or goes back to what it was. giflib unpacks the rows, and the
// canvas is kept here. stb_image mishandles disposal, and holds every frame at once.
#include <gif_lib.h>

#include <memory>

#include "assets/decode/formats/formats.h"
#include "assets/decode/metadata.h"
#include "core/text/strings.h"

namespace panelc::decoders {
namespace {

constexpr GraphicsControlBlock kNoControl{DISPOSAL_UNSPECIFIED, false, 0, NO_TRANSPARENT_COLOR};

int read_input(GifFileType* gif, GifByteType* out, int wanted) {
  ByteView& rest = *static_cast<ByteView*>(gif->UserData);
  const int count = std::min(wanted, count_of(rest));
  std::copy_n(rest.begin(), count, out);
  rest = rest.subspan(count);
  return count;
}

struct CloseGif {
  void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
};

class GifReader {
 public:
  GifReader(ByteView file, FrameSink& sink) : rest_(file), sink_(sink) {
    int error = 0;
    gif_.reset(DGifOpen(&rest_, read_input, &error));
    if (!gif_) fail(error);
  }

  int read() {
    int count = 0;
    for (GifRecordType record = next_record(count); record != TERMINATE_RECORD_TYPE;
         record = next_record(count)) {
      if (record == EXTENSION_RECORD_TYPE) {
        read_extension();
      } else {
        read_frame(count++);
      }
    }
    if (count == 0) fail_damaged("GIF", "it holds no picture");
    return count;
  }

 private:
  [[noreturn]] void fail(int error) const {
    if (rest_.empty()) fail_truncated("GIF");
    const char* const reason = GifErrorString(error);
    fail_damaged("GIF", reason ? reason : "unknown cause");
  }

  void check(int result) const {
    if (result != GIF_OK) fail(gif_->Error);
  }

  /// Some programs write no trailer. Such a file is whole if it ends with a frame, as far as can be told.
  GifRecordType next_record(int frames) {
    if (frames > 0 && !awaits_frame_ && std::ranges::all_of(rest_, [](uint8_t byte) { return byte == 0; })) {
      if (frames > 1 || loops_) {
        sink_.warn("unfinished-file",
                   fmt::format("the GIF has no end mark after its {}; if it should have more, copy it again",
                               counted(frames, "frame")));
      }
      return TERMINATE_RECORD_TYPE;
    }
    GifRecordType record{};
    check(DGifGetRecordType(gif_.get(), &record));
    return record;
  }

  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    check(DGifGetExtension(gif_.get(), &code, &block));
    if (!block) return;
    if (code == GRAPHICS_EXT_FUNC_CODE) {
      DGifExtensionToGCB(block[0], block + 1, &control_);
      awaits_frame_ = true;
    }
    const std::string application(code == APPLICATION_EXT_FUNC_CODE ? as_text({block + 1, block[0]}) : "");
    Bytes content;
    while (block) {
      check(DGifGetExtensionNext(gif_.get(), &block));
      if (block) append(content, ByteView(block + 1, block[0]));
    }
    if (application == "ICCRGBG1012") sink_.set_profile(content);
    if (application == "NETSCAPE2.0") loops_ = true;
  }

  void read_frame(int index) {
    check(DGifGetImageDesc(gif_.get()));
    const GifImageDesc& frame = gif_->Image;
    const Rect area = Rect::at({frame.Left, frame.Top}, checked_size(frame.Width, frame.Height));
    if (index == 0) {
      canvas_ = RgbaImage(
          checked_size(std::max(gif_->SWidth, area.right()), std::max(gif_->SHeight, area.bottom())));
      sink_.start(canvas_.size());
    }
    check_frame_count(index + 1, canvas_.bounds().unite(area).size());

    const Rect visible = area.intersect(canvas_.bounds());
    const RgbaImage covered = control_.DisposalMode == DISPOSE_PREVIOUS ? canvas_.crop(visible) : RgbaImage();
    if (frame.Interlace) {
      // Interlaced rows come in four sweeps, each between those before.
      for (const auto& [first, step] : {std::pair{0, 8}, {4, 8}, {2, 4}, {1, 2}}) {
        paint_rows(area, first, step);
      }
    } else {
      paint_rows(area, 0, 1);
    }
    if (sink_.wants(index)) sink_.take({canvas_, shown_delay(int64_t{10} * control_.DelayTime)});

    if (control_.DisposalMode == DISPOSE_BACKGROUND) canvas_.fill(visible, {});
    canvas_.paste(covered, visible.origin());
    control_ = kNoControl;
    awaits_frame_ = false;
  }

  void paint_rows(const Rect& area, int first, int step) {
    const ColorMapObject* const palette = gif_->Image.ColorMap ? gif_->Image.ColorMap : gif_->SColorMap;
    if (!palette) fail_damaged("GIF", "it has no palette");
    Bytes indices(area.width);
    for (int y = area.y + first; y < area.bottom(); y += step) {
      check(DGifGetLine(gif_.get(), indices.data(), area.width));
      for (int x = area.x; x < area.right(); ++x) {
        const int index = indices[x - area.x];
        if (index == control_.TransparentColor || !canvas_.bounds().contains(Point{x, y})) continue;
        const GifColorType color = index < palette->ColorCount ? palette->Colors[index] : GifColorType{};
        canvas_.at(x, y) = {color.Red, color.Green, color.Blue, 255};
      }
    }
  }

  ByteView rest_;
  CorrectingSink sink_;
  std::unique_ptr<GifFileType, CloseGif> gif_;
  GraphicsControlBlock control_ = kNoControl;
  bool awaits_frame_ = false;
  bool loops_ = false;
  RgbaImage canvas_;
};

}  // namespace

int decode_gif(ByteView file, FrameSink& sink) {
  return GifReader(file, sink).read();
}

}  // namespace panelc::decoders
