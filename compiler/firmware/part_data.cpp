#include "compiler/firmware/part_data.h"

#include "compiler/firmware/bytecode.h"
#include "core/text/c_source.h"
#include "core/text/unicode.h"
#include "runtime/panelc.h"

namespace panelc {
namespace {

class PartWriter {
 public:
  PartWriter(const Part& part, const Backend& backend)
      : part_(part), backend_(backend), bytes_(2 * size_t{PANELC_WORDS}) {
    set_area(part.area);
    if (backend.settings().link == LinkKind::kI2c) set(PANELC_GAP_US, backend.assembler().i2c_gap().count());
    for (const int word : {PANELC_ERASE, PANELC_OPEN, PANELC_CLOSE}) set(word, count_of(bytes_));
    bytes_.push_back(PANELC_OP_END);
  }

  void set(int word, int64_t value) { patch(2 * static_cast<size_t>(word), value); }

  void set_area(const Rect& area) {
    int word = PANELC_X;
    for (const int value : {area.x, area.y, area.width, area.height}) set(word++, value);
  }

  void add(int word, ByteView bytes) {
    set(word, count_of(bytes_));
    append(bytes_, bytes);
  }

  void add(int word, const Template& stream) { add(word, to_bytecode(stream, backend_)); }

  void add_text_template(int font, Ink ink) {
    const TextTemplate text = backend_.emitter().text_template(backend_.assembler(), font, ink).value();
    add(PANELC_OPEN, text.open);
    add(PANELC_CLOSE, text.close);
  }

  /// `describe` adds what follows each character's advance.
  template <typename Describe>
  void add_table(const part::Field& field, int stride, Describe describe) {
    if (field.characters.size() > 255) {
      throw InputError(part_.where, "the field has {} characters, and the limit is 255; narrow its 'chars'",
                       field.characters.size());
    }
    set(PANELC_PEN_X, field.pen.x);
    set(PANELC_PEN_Y, field.pen.y - backend_.device().cells);
    set(PANELC_ROOM, field.room);
    set(PANELC_ALIGN, static_cast<int>(field.keys.lettering.align));
    set(PANELC_MAX, field.keys.max);
    set(PANELC_COUNT, count_of(field.characters));
    set(PANELC_STRIDE, stride);
    set(PANELC_TABLE, count_of(bytes_));
    for (const char32_t character : field.characters) {
      const Glyph& glyph = field.font->glyphs().at(character);
      const Rect box = glyph.bounds();
      if (glyph.advance < 0 || glyph.advance > 255 || !Rect{-127, -127, 382, 255}.contains(box) ||
          box.width > 255 || box.x > 127) {
        throw InputError(part_.where, "{} is too large for a field, at {}; use a smaller font",
                         panelc::describe(character), to_string(box.size()));
      }
      append_big_endian(bytes_, character, 3);
      bytes_.push_back(low_byte(glyph.advance));
      describe(character, glyph, bytes_);
    }
  }

  template <typename CodeOf>
  void add_codes(const part::Field& field, CodeOf code_of) {
    add_table(field, PANELC_CODE + 1,
              [&](char32_t character, const Glyph&, Bytes& out) { out.push_back(code_of(character)); });
  }

  /// The bits of a glyph run on from row to row, without padding.
  void add_bitmaps(const part::Field& field) {
    constexpr int kStride = PANELC_GLYPH_BITS + 2;
    const int first_bitmap = count_of(bytes_) + kStride * count_of(field.characters);
    Bytes bitmaps;
    add_table(field, kStride, [&](char32_t, const Glyph& glyph, Bytes& out) {
      const Rect box = glyph.bounds();
      for (const int value : {box.width, box.height, box.x, box.y}) out.push_back(low_byte(value));
      append_big_endian(out, first_bitmap + count_of(bitmaps), 2);
      Mask line({box.area(), 1});
      std::ranges::copy(glyph.ink, line.begin());
      append(bitmaps, pack_mask(line));
    });
    append(bytes_, bitmaps);
  }

  PartData finish(Drawer drawer) {
    if (count_of(bytes_) > kLargestAvrArray) {
      throw InputError(part_.where,
                       "'{}' takes {} bytes of firmware, and the limit is {}; give it fewer 'chars' or a "
                       "plain 'background'",
                       part_.name, bytes_.size(), kLargestAvrArray);
    }
    return {drawer, std::move(bytes_)};
  }

 private:
  void patch(size_t offset, int64_t value) {
    bytes_[offset] = low_byte(value >> 8);
    bytes_[offset + 1] = low_byte(value);
  }

  const Part& part_;
  const Backend& backend_;
  Bytes bytes_;
};

/// Picks the best way that the device offers.
class PixelPart {
 public:
  PixelPart(const Part& part, const PixelPainter& painter, const LoweringContext& live)
      : part_(part),
        painter_(painter),
        live_(live),
        backend_(live.backend()),
        format_(backend_.settings().format),
        costs_(live.costs(format_)),
        backdrop_(painter.backdrop_of(part)),
        out_(part, backend_) {
    if (live.turns() != 0) {
      throw InputError(part.where, "{} cannot turn what firmware draws; remove 'rotation' or '{}'",
                       backend_.device().name, part.name);
    }
  }

  PartData field(const part::Field& field, const ModuleFont* font) {
    const Ink ink{field.color, format_};
    if (font && backend_.emitter().text_template(backend_.assembler(), font->id, ink))
      return coded(field, *font);
    if (field.font->builtin) {
      throw InputError(part_.where,
                       "{} cannot set a field in its own font; use a font with a 'file' or 'family'",
                       backend_.device().name);
    }
    out_.add_bitmaps(field);
    if (add_tiles(field.color)) return out_.finish(Drawer::kFieldTiles);
    out_.add(PANELC_ERASE, erase());
    out_.add(PANELC_OPEN, fill(field.color));
    out_.add(PANELC_CLOSE, to_template(live_.assemble(live_.translate({}))));
    return out_.finish(Drawer::kFieldRuns);
  }

  PartData bar(const part::Bar& bar) {
    if (backdrop_.colors().crop(part_.area) != Image(part_.area.size(), bar.track)) {
      throw InputError(part_.where,
                       "a later item lies over the bar '{}', which would paint it out; move one of them",
                       part_.name);
    }
    out_.set(PANELC_ALIGN, bar.keys.upward);
    out_.set(PANELC_ROOM, bar.keys.upward ? part_.area.height : part_.area.width);
    if (!backend_.emitter().fill_template(backend_.assembler(), {bar.color, format_})) {
      out_.set(PANELC_PEN_Y, part_.area.y);
      out_.set(PANELC_MAX, part_.area.last().y);
      add_tiles(bar.color);
      return out_.finish(Drawer::kBarTiles);
    }
    out_.add(PANELC_OPEN, fill(bar.color));
    out_.add(PANELC_ERASE, fill(bar.track));
    out_.add(PANELC_CLOSE, to_template(live_.assemble(live_.translate({}))));
    return out_.finish(Drawer::kBarFills);
  }

 private:
  Template fill(Rgb color) const {
    return backend_.emitter().fill_template(backend_.assembler(), {color, format_}).value();
  }

  /// Without the commands that end every update, which come after the new text instead.
  Template erase() const {
    Commands commands = live_.translate(painter_.erase(part_, live_));
    commands.resize(commands.size() - live_.translate({}).size());
    return to_template(live_.assemble(commands));
  }

  PartData coded(const part::Field& field, const ModuleFont& font) {
    const Size panel = backdrop_.colors().size();
    int margin = 0;
    for (const char32_t character : field.characters) {
      const Glyph& glyph = field.font->glyphs().at(character);
      margin = std::max(margin, backend_.emitter().wrap_margin(font.box, glyph.advance));
      if (!Rect::of(panel).contains(glyph.bounds(field.pen)) || field.pen.y < 1 ||
          field.pen.y > panel.height) {
        throw InputError(
            part_.where,
            "the field '{}' does not fit on the panel, and the module cannot cut text off; move it",
            part_.name);
      }
    }
    if (field.pen.x + field.room + margin > panel.width) {
      throw InputError(part_.where, "this module would wrap the text of '{}'; keep it {} from the right edge",
                       part_.name, counted(margin, "pixel"));
    }
    if (field.font->builtin && !field.font->builtin->any_ink && field.color != backend_.device().ink()) {
      throw InputError(part_.where, "the module's own font draws only in {}; change the colours",
                       to_string(backend_.device().ink()));
    }
    out_.add_codes(field, [&](char32_t character) { return font.codes.at(character); });
    out_.add(PANELC_ERASE, erase());
    out_.add_text_template(font.id, {field.color, format_});
    return out_.finish(Drawer::kFieldCoded);
  }

  /// The commands for a tile, up to its pixels.
  Bytes tile_head(const Rect& area) const {
    Stream stream = live_.assemble(live_.translate({op::Pixels{area.origin(), Image(area.size()), format_}}));
    Bytes& last = std::get<Send>(stream.back()).bytes;
    last.resize(last.size() - packed_size(area.size(), format_));
    return to_bytecode(to_template(stream), backend_);
  }

  /// Returns false where tiles will not do: on a device without them, or in colour over a patterned backdrop.
  bool add_tiles(Rgb ink) {
    if (!costs_.pixels || costs_.stencil) return false;
    const Rect& area = part_.area;
    if (const int band = costs_.pixels->band; band > 1) {
      add_bands(
          {area.x, area.y / band * band, area.width, round_up(area.bottom(), band) - area.y / band * band},
          band, ink);
      return true;
    }
    const Image below = backdrop_.colors().crop(area);
    if (std::ranges::count(below, below.at(0, 0)) != area.area()) return false;
    const auto depth = static_cast<int>(packed_size({1, 1}, format_));
    out_.set(PANELC_DEPTH, depth);
    out_.set(PANELC_INK, read_big_endian(pack_color(ink, format_), 0, depth));
    out_.set(PANELC_PAPER, read_big_endian(pack_color(below.at(0, 0), format_), 0, depth));
    out_.add(PANELC_OPEN, tile_head(area));
    return true;
  }

  void add_bands(const Rect& area, int band, Rgb ink) {
    for_each_point(area, [&](int x, int y) {
      if (backdrop_.knows(x, y)) return;
      throw InputError(
          part_.where,
          "{} draws {} rows at a time, and '{}' shares them with another part or with text in the module's "
          "own font; move one",
          backend_.device().name, band, part_.name);
    });
    const PackOrder order = backend_.emitter().pack_order();
    Bytes bands;
    for (int y = area.y; y < area.bottom(); y += band) {
      const Rect strip{area.x, y, area.width, band};
      append(bands, tile_head(strip));
      append(bands, pack(backdrop_.colors().crop(strip), format_, order));
    }
    out_.set_area(area);
    out_.set(PANELC_INK, (ink == kBlack) == order.dark_ink);
    out_.set(PANELC_PAPER, order.reverse_bits ? 0x80 : 1);
    out_.add(PANELC_OPEN, bands);
  }

  const Part& part_;
  const PixelPainter& painter_;
  const LoweringContext& live_;
  const Backend& backend_;
  PixelFormat format_;
  Costs costs_;
  Surface backdrop_;
  PartWriter out_;
};

}  // namespace

PartData make_part_data(const Part& part, const PixelPainter& painter, const FontPlan& fonts,
                        const LoweringContext& live) {
  PixelPart maker(part, painter, live);
  const auto* const field = std::get_if<part::Field>(&part.content);
  return field ? maker.field(*field, fonts.find(field->font)) : maker.bar(std::get<part::Bar>(part.content));
}

PartData make_part_data(const Part& part, const CellPainter& painter, const Backend& backend) {
  PartWriter out(part, backend);
  out.add_text_template(0, {});
  if (const auto* const field = std::get_if<part::Field>(&part.content)) {
    out.set(PANELC_PADDED, 1);
    out.add_codes(*field, [&](char32_t character) { return painter.code_of(character); });
    return out.finish(Drawer::kFieldCoded);
  }
  const bool upward = std::get<part::Bar>(part.content).keys.upward;
  const Bytes& codes = painter.bar_codes(upward);
  out.set(PANELC_ALIGN, upward);
  out.set(PANELC_COUNT, count_of(codes));
  out.set(PANELC_ROOM, int64_t{count_of(codes) - 1} * (upward ? part.area.height : part.area.width));
  out.add(PANELC_TABLE, codes);
  return out.finish(Drawer::kBarCells);
}

}  // namespace panelc
