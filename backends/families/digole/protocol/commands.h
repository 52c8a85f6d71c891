// The commands of Digole's serial displays, and which modules have each.
//
// A module has a processor of its own that draws what it is told: a command is a few capital letters and then
// binary operands, as in "FR" 0 0 159 127. One protocol serves character, monochrome and colour panels over a
// dozen firmware versions, and a module draws nonsense from a command that it lacks. So the table records
// what each command needs, and panelc refuses the rest.
//
// The source is Digole's "Serial Character/Graphic LCD/OLED User Manual", in its editions for firmware up to
// about 3.2 and for 4.0. Where it contradicts itself we follow the vendor's Arduino library, DigoleSerial.
// What came after 4.0 is from that library's edition of 2023 and the vendor's online manual.
#pragma once

#include "backends/families/digole/traits.h"
#include "backends/protocol/assembler.h"

namespace panelc::digole {

inline constexpr uint8_t kEscape = 0x1B;
inline constexpr uint8_t kEndOfSet = 0xFF;
inline constexpr uint8_t kXon = 17;  ///< A module with a flash chip sends it when a write is done.
inline constexpr int kLargestCoordinate = 510;
inline constexpr int kLargestThreeByteCoordinate = 4095;

/// The bytes that a module writes to flash at a time, and that the host must pause after.
inline constexpr int kChunk = 64;

/// Some of the draw modes that DM sets.
inline constexpr char kCopyMode = 'C';  ///< Text and one-bit pictures paint their background too.
inline constexpr char kOverMode = 'O';  ///< They leave it alone.
inline constexpr char kXorMode = '^';

/// What a command does. The table in commands.cpp gives the letters of each.
enum class Id {
  kNone,  ///< Not a command of the module, such as `wait`.
  kText,
  kCellCursor,
  kNextLine,
  kTextCursor,
  kOffsetCursor,
  kBackToCharacter,
  kShowCursor,
  kFont,
  kChipFont,
  kGraphicCursor,
  kPixel,
  kLine,
  kLineTo,
  kLineBy,
  kRectangle,
  kFillRectangle,
  kCircle,
  kMoveArea,
  kMonoPicture,
  kPicture332,
  kPicture565,
  kPicture666,
  kVideo,
  kTransparent,
  kClear,
  kColor,
  kTrueColor,
  kBackground,
  kColorToBackground,
  kPattern,
  kDirection,
  kMode,
  kWindow,
  kResetWindow,
  kClearWindow,
  kRefresh,
  kInvert,
  kContrast,
  kBacklight,
  kScreenOn,
  kSleepProcessor,
  kSleep,
  kDelay,
  kPanelCommand,
  kPanelData,
  kOutputPins,
  kShowBanner,
  kShowStartScreen,
  kBaud,
  kI2cAddress,
  kSpiMode,
  kCharacterLcd,
  kGraphicLcd,
  kStoreStartScreen,
  kStoreFont,
  kEraseFlash,
  kWriteFlash,
  kReadFlash,
  kRunSet,
  kWriteEeprom,
  kReadEeprom,
  kTouchNow,
  kAwaitTouch,
  kAwaitClick,
  kCalibrate,
  kReadBattery,
  kReadAux,
  kReadTemperature,
  kTouchPressed,
  kAlign,
  kPushUp,
  kIdentify,
  kFlashMode,
  kReserveFlash,
  kFormat,
  kSaveFile,
  kReadFile,
  kDeleteFile,
  kRenameFile,
  kRunFile,
  kFileFont,
  kShowJpeg,
  kNextJpeg,
};

/// The table for a model. A row's code is the number that follows ESC, or 0 if it has none.
std::span<const CommandSpec> command_specs(const Device& device);

/// Of a command in the table's spelling.
Id id_of(std::string_view name);

/// Why the model cannot take the command in that place; empty if it can.
std::string refusal(const CommandSpec& spec, const Device& device, Dialect dialect);

/// The format of a picture command's pixels; nothing for other commands.
std::optional<PixelFormat> picture_format(Id id);

inline bool has_corners(Id id) {
  return id == Id::kRectangle || id == Id::kFillRectangle;
}

/// Whether the payload goes into flash as it arrives, so that its timing matters.
inline bool writes_flash(Id id) {
  return id == Id::kStoreStartScreen || id == Id::kStoreFont || id == Id::kWriteFlash;
}

inline bool is_coordinate(const Operand& operand) {
  return operand.max == kLargestCoordinate || operand.max == kLargestThreeByteCoordinate;
}

/// How many names of files follow the command's letters. In a Command they start the payload, and a zero
/// parts a name from what comes after it.
int file_name_count(Id id);

}  // namespace panelc::digole
