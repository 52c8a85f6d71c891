#include "backends/families/digole/protocol/commands.h"

#include <unordered_map>

namespace panelc::digole {
namespace {

enum Needs { kAnyModel, kGraphic, kColorPanel, kMonoGraphic, kCharacters, kChip, kEepromFitted };
enum Place { kAnywhere, kLiveOnly, kStoredOnly };

struct Row {
  Id id;
  CommandSpec spec;
  Needs needs = kAnyModel;
  int since = 0;  ///< The first firmware that has it, times ten.
  Place place = kAnywhere;
};

constexpr Operand coordinate(std::string_view name) {
  return {name, 0, kLargestCoordinate};
}

const std::vector<Row>& rows() {
  using enum Id;
  constexpr Operand x = coordinate("x"), y = coordinate("y"), w = coordinate("width"),
                    h = coordinate("height");
  constexpr Operand x2 = coordinate("x2"), y2 = coordinate("y2"), dx{"dx", -127, 127}, dy{"dy", -127, 127};
  constexpr Operand on{"on", 0, 1}, percent{"percent", 0, 100}, byte{"byte"};
  constexpr Operand address{"address", 0, 0xFFFFFF}, length{"length", 0, 0xFFFFFF};
  constexpr Operand cell{"address", 0, 0xFFFF};
  // clang-format off
  static const std::vector<Row> table = {
      {kText, {"TT", 1, {}, "draw text", "text"}},
      {kCellCursor, {"TP", 24, {coordinate("column"), coordinate("row")}, "move the cursor, in characters"}},
      {kNextLine, {"TRT", 26, {}, "go to the start of the next line"}, kGraphic},
      {kTextCursor, {"ETP", 3, {x, y}, "move the cursor, in pixels; y is the baseline"}, kGraphic},
      {kOffsetCursor, {"ETO", 4, {dx, dy}, "move the cursor by an offset"}, kGraphic},
      {kBackToCharacter, {"ETB", 2, {}, "go back to the last character"}, kGraphic},
      {kShowCursor, {"CS", 30, {on}, "show the cursor"}},
      {kFont, {"SF", 10, {{"font"}}, "choose a built-in font, or 200 to 203"}, kGraphic},
      {kChipFont, {"SFF", 0, {address}, "choose a font in the flash chip"}, kChip},
      {kGraphicCursor, {"GP", 27, {x, y}, "move the cursor, in pixels"}, kGraphic},
      {kPixel, {"DP", 20, {x, y}, "draw a pixel"}, kGraphic},
      {kLine, {"LN", 16, {x, y, x2, y2}, "draw a line"}, kGraphic},
      {kLineTo, {"LT", 17, {x, y}, "draw a line from the cursor"}, kGraphic, 0, kLiveOnly},
      {kLineBy, {"LTR", 17, {dx, dy},
        "LT as a stored set has it, with offsets"}, kGraphic, kModern, kStoredOnly},
      {kRectangle, {"DR", 21, {x, y, x2, y2}, "draw a rectangle, corners included"}, kGraphic},
      {kFillRectangle, {"FR", 15, {x, y, x2, y2}, "fill a rectangle, corners included"}, kGraphic},
      {kCircle, {"CC", 29, {x, y, coordinate("radius"), {"filled", 0, 1}}, "draw a circle"}, kGraphic},
      {kMoveArea, {"MA", 32, {x, y, w, h, dx, dy}, "move an area"}, kGraphic},
      {kMonoPicture, {"DIM", 19, {x, y, w, h}, "draw a one-bit picture", "pixels"}, kGraphic},
      {kPicture332, {"EDIM1", 36, {x, y, w, h}, "draw an rgb332 picture", "pixels"}, kColorPanel},
      {kPicture565, {"EDIM2", 36, {x, y, w, h}, "draw an rgb565 picture", "pixels"}, kColorPanel},
      {kPicture666, {"EDIM3", 36, {x, y, w, h}, "draw an rgb666 picture", "pixels"}, kColorPanel},
      {kVideo, {"VIDEO", 61, {{"x", 0, 0xFFFF}, {"y", 0, 0xFFFF},
                              {"width", 1}, {"height", 1}, {"deep", 0, 1}},
        "stream frames of 16 bits a pixel, or 18 if deep", "frames"}, kColorPanel, 40, kLiveOnly},
      {kTransparent, {"TRANS", 60, {on}, "leave out the black pixels of pictures"}, kColorPanel, 40},
      {kClear, {"CL", 28, {}, "clear the screen; reset font, rotation, mode, window and pattern"}},
      {kColor, {"SC", 7, {{"color"}}, "set the colour: rgb332, or 0 and 1"}, kGraphic},
      {kTrueColor, {"ESC", 5, {{"red", 0, 63}, {"green", 0, 63}, {"blue", 0, 63}},
        "set the colour"}, kColorPanel},
      {kBackground, {"BGC", 53, {{"color"}}, "set the background colour"}, kColorPanel, kHasBackground},
      {kColorToBackground, {"FTOB", 58, {}, "copy the colour to the background"},
        kColorPanel, kCopiesToBackground},
      {kPattern, {"SLP", 14, {{"pattern"}}, "set the line pattern"}, kGraphic},
      {kDirection, {"SD", 9, {{"quarter_turns", 0, 3}}, "set the direction, clockwise"}, kGraphic},
      {kMode, {"DM", 35, {{"mode"}}, "set the draw mode: 'C', 'O', '|', '&', '^' or '!'"}, kGraphic},
      {kWindow, {"DWWIN", 54, {x, y, w, h}, "set the draw window"}, kGraphic},
      {kResetWindow, {"RSTDW", 55, {}, "reset the draw window"}, kGraphic},
      {kClearWindow, {"WINCL", 56, {}, "clear the draw window"}, kGraphic},
      {kRefresh, {"FS", 37, {{"mode", 0, 2}}, "refresh: 0 hold, 1 by itself, 2 now"}, kMonoGraphic},
      {kInvert, {"INV", 40, {on}, "invert the screen"}, kMonoGraphic},
      {kContrast, {"CT", 31, {percent}, "set the contrast of an ST7565"}, kMonoGraphic},
      {kBacklight, {"BL", 25, {percent}, "set the backlight"}},
      {kScreenOn, {"SOO", 13, {on}, "switch the screen on"}},
      {kSleepProcessor, {"DNMCU", 42, {}, "put the processor to sleep"}},
      {kSleep, {"DNALL", 41, {}, "put the whole module to sleep"}},
      {kDelay, {"DLY", 59, {{"quarter_seconds"}}, "pause"}, kAnyModel, kHasDelay},
      {kPanelCommand, {"MCD", 33, {byte}, "send a command to the panel's controller"}},
      {kPanelData, {"MDT", 34, {byte}, "send data to the panel's controller"}},
      {kOutputPins, {"DOUT", 23, {byte}, "set the output pins"}, kGraphic},
      {kShowBanner, {"DC", 18, {on}, "show the link's settings at power-up"}},
      {kShowStartScreen, {"DSS", 22, {on}, "show the start screen at power-up"}, kGraphic},
      {kBaud, {"SB", 8, {{"baud", 300, 115200}}, "change the rate until power-off"}, kAnyModel, 0, kLiveOnly},
      {kI2cAddress, {"SI2CA", 6, {{"address", 0x08, 0x77}},
        "change the I2C address"}, kAnyModel, 0, kLiveOnly},
      {kSpiMode, {"SPIMD", 57, {{"mode", 0, 3}},
        "set the SPI mode from the next power-up"}, kAnyModel, 34, kLiveOnly},
      {kCharacterLcd, {"STCR", 0, {{"columns", 8, 40}, {"rows", 1, 4}},
        "tell the character adapter its LCD"}, kCharacters},
      {kGraphicLcd, {"SLCD", 43, {{"chip", 0, 4}},
        "tell the graphic adapter its LCD", "set-up"}, kMonoGraphic, 0, kLiveOnly},
      {kStoreStartScreen, {"SSS", 11, {}, "store the start screen", "bytes"}, kGraphic, 0, kLiveOnly},
      {kStoreFont, {"SUF", 12, {{"slot", 0, 3}}, "store a font", "bytes"}, kGraphic, 0, kLiveOnly},
      {kEraseFlash, {"FLMER", 49, {address, length}, "erase flash"}, kGraphic, 0, kLiveOnly},
      {kWriteFlash, {"FLMWR", 51, {address}, "write flash", "bytes"}, kGraphic, 0, kLiveOnly},
      {kReadFlash, {"FLMRD", 50, {address, length}, "read flash"}, kChip, 0, kLiveOnly},
      {kRunSet, {"FLMCS", 52, {address}, "run a stored set"}, kGraphic, 0, kLiveOnly},
      {kWriteEeprom, {"WREP", 38, {cell}, "write EEPROM", "bytes"}, kEepromFitted, kModern, kLiveOnly},
      {kReadEeprom, {"RDEP", 39, {cell, {"length", 0, 0xFFFF}},
        "read EEPROM"}, kGraphic, kModern, kLiveOnly},
      {kTouchNow, {"RPNXYI", 44, {}, "read the touch panel now", "", {}, 4}, kColorPanel, 0, kLiveOnly},
      {kAwaitTouch, {"RPNXYW", 44, {}, "wait for a touch", "", {}, 4}, kColorPanel, 0, kLiveOnly},
      {kAwaitClick, {"RPNXYC", 44, {}, "wait for a click", "", {}, 4}, kColorPanel, 30, kLiveOnly},
      {kCalibrate, {"TUCHC", 45, {}, "calibrate the touch panel"}, kColorPanel, 0, kLiveOnly},
      {kReadBattery, {"RDBAT", 46, {}, "read the battery voltage", "", {}, 2}, kColorPanel, 0, kLiveOnly},
      {kReadAux, {"RDAUX", 47, {}, "read the AUX pin", "", {}, 2}, kColorPanel, 0, kLiveOnly},
      {kReadTemperature, {"RDTMP", 48, {}, "read the temperature", "", {}, 2}, kColorPanel, 0, kLiveOnly},
      // Nobody has said which version brought these four, so they count as the newest.
      {kTouchPressed, {"RPNXYP", 0, {}, "read the touch panel in a further way", "", {}, 4},
        kColorPanel, kNewestWithoutChip, kLiveOnly},
      {kAlign, {"ALIGN", 0, {{"side", 0, 2}}, "align text to the cursor: 0 left, 1 centred, 2 right"},
        kGraphic, kNewestWithoutChip},
      {kPushUp, {"PUSHT", 0, {byte}, "set the \"push up\" of text"}, kGraphic, kNewestWithoutChip},
      {kIdentify, {"WHO", 0, {}, "ask about the panel; the reply's form is unknown"},
        kGraphic, kNewestWithoutChip, kLiveOnly},
      {kFlashMode, {"fMODE", 0, {{"files", 0, 1}}, "use the flash chip by address (0) or by file (1)"},
        kChip, kHasFiles, kLiveOnly},
      {kReserveFlash, {"FLMRS", 0, {length}, "erase so many bytes, and reserve them for use by address"},
        kChip, kHasFiles, kLiveOnly},
      {kFormat, {"4MAT", 0, {}, "format the flash chip, after fMODE 1"}, kChip, kHasFiles, kLiveOnly},
      {kSaveFile, {"fSAVE", 0, {}, "write a file", "name, 00, bytes"}, kChip, kHasFiles, kLiveOnly},
      {kReadFile, {"fREAD", 0, {address, length}, "read a file", "name"}, kChip, kHasFiles, kLiveOnly},
      {kDeleteFile, {"fDEL", 0, {}, "delete a file", "name"}, kChip, kHasFiles, kLiveOnly},
      {kRenameFile, {"fREN", 0, {}, "rename a file", "name, 00, new name"}, kChip, kHasFiles, kLiveOnly},
      {kRunFile, {"fCS", 0, {}, "run the set in a file", "name"}, kChip, kHasFiles, kLiveOnly},
      {kFileFont, {"SFf", 0, {}, "choose the font in a file", "name"}, kChip, kHasFiles, kLiveOnly},
      {kShowJpeg, {"JPEG", 0, {}, "show a JPEG file", "name"}, kChip, kHasFiles, kLiveOnly},
      {kNextJpeg, {"fDPF", 0, {}, "show the next JPEG file"}, kChip, kHasFiles, kLiveOnly},
  };
  // clang-format on
  return table;
}

std::vector<CommandSpec> make_specs(bool modern, int largest_coordinate) {
  std::vector<CommandSpec> specs;
  for (const Row& row : rows()) {
    specs.push_back(row.spec);
    for (Operand& operand : specs.back().operands) {
      if (is_coordinate(operand)) operand.max = largest_coordinate;
    }
    // BGC has an operand only from firmware 3.3.
    if (row.id == Id::kBackground && !modern) {
      specs.back() = {row.spec.name, row.spec.code, {}, "copy the colour to the background"};
    }
  }
  return specs;
}

/// Empty if the device has what the command needs.
std::string_view unmet_need(Needs needs, const Device& device) {
  const Panel panel = traits(device).panel;
  switch (needs) {
    case kGraphic: return is_graphic(device) ? "" : "a graphic module";
    case kColorPanel: return panel == Panel::kColor ? "" : "a colour module";
    case kMonoGraphic: return panel == Panel::kMono ? "" : "a monochrome graphic module";
    case kCharacters: return panel == Panel::kCharacters ? "" : "the character adapter";
    case kChip: return has_flash_chip(device) ? "" : "a module with a flash chip";
    case kEepromFitted: return is_graphic(device) || traits(device).eeprom > 0 ? "" : "a graphic module";
    default: return "";
  }
}

int first_firmware(const Row& row, const Device& device) {
  switch (row.id) {
    case Id::kWindow:
    case Id::kResetWindow:
    case Id::kClearWindow: return first_with_window(device);
    // Internal flash had no addresses before 3.3, only slots.
    case Id::kWriteFlash:
    case Id::kRunSet: return has_flash_chip(device) ? row.since : kModern;
    case Id::kEraseFlash: return has_flash_chip(device) ? row.since : kWritesAsNewest;
    default: return row.since;
  }
}

}  // namespace

std::span<const CommandSpec> command_specs(const Device& device) {
  static const std::vector<CommandSpec> modern = make_specs(true, kLargestCoordinate);
  static const std::vector<CommandSpec> older = make_specs(false, kLargestCoordinate);
  static const std::vector<CommandSpec> newest = make_specs(true, kLargestThreeByteCoordinate);
  if (has_three_byte_coordinates(device)) return newest;
  return is_modern(device) ? modern : older;
}

Id id_of(std::string_view name) {
  static const auto ids = [] {
    std::unordered_map<std::string_view, Id> by_name;
    for (const Row& row : rows()) by_name[row.spec.name] = row.id;
    return by_name;
  }();
  const auto found = ids.find(name);
  return found == ids.end() ? Id::kNone : found->second;
}

std::string refusal(const CommandSpec& spec, const Device& device, Dialect dialect) {
  const Row& row = rows()[&spec - command_specs(device).data()];
  if (const std::string_view need = unmet_need(row.needs, device); !need.empty()) {
    return fmt::format("{} needs {}, which {} is not; leave it out", spec.name, need, device.name);
  }
  if (const int since = first_firmware(row, device); firmware(device) < since) {
    return fmt::format("{} needs firmware {}, and this is {}; leave it out or upgrade the module", spec.name,
                       firmware_name(since), firmware_name(firmware(device)));
  }
  const bool live = dialect == Dialect::kLive;
  if (row.place != (live ? kStoredOnly : kLiveOnly)) return {};
  const bool draws_line = row.id == Id::kLineTo || row.id == Id::kLineBy;
  return fmt::format("{} cannot be used {}; {}", spec.name, live ? "live" : "in a stored set",
                     draws_line ? "use LN" : "set 'store: false'");
}

std::optional<PixelFormat> picture_format(Id id) {
  switch (id) {
    case Id::kMonoPicture: return PixelFormat::kMono;
    case Id::kPicture332: return PixelFormat::kRgb332;
    case Id::kPicture565: return PixelFormat::kRgb565;
    case Id::kPicture666: return PixelFormat::kRgb666;
    default: return std::nullopt;
  }
}

int file_name_count(Id id) {
  switch (id) {
    case Id::kSaveFile:
    case Id::kReadFile:
    case Id::kDeleteFile:
    case Id::kRunFile:
    case Id::kFileFont:
    case Id::kShowJpeg: return 1;
    case Id::kRenameFile: return 2;
    default: return 0;
  }
}

}  // namespace panelc::digole
