#include "compiler/description/description_keys.h"

#include "backends/device/settings.h"
#include "compiler/description/definitions.h"
#include "compiler/description/sections/eeprom.h"
#include "compiler/description/sections/kept.h"
#include "compiler/description/shading/shading_keys.h"
#include "fonts/font_options.h"

namespace panelc {

const KeyTable& description_keys() {
  static const KeyTable kTable{
      "description",
      "The keys at the top of the file.",
      {{"panelc", holds::integer(1, kDescriptionVersion), kRequired,
        "The edition, which sets [some defaults](description.md#editions). Later versions of panelc keep "
        "reading "
        "each one."},
       {"name", holds::name(), worked_out("the file's name"),
        "Names the output files, and starts every generated C symbol."},
       {"device", holds::text(), worked_out("`--device`, which also overrides it"),
        "The display: a name that `panelc devices` lists, or the path of a device file."},
       {"firmware", holds::text(), worked_out("the device's"),
        "The version on the module's boot banner, in a family whose versions differ."},
       {"include", holds::one_or_more(holds::path()), kOptional,
        "Further descriptions, read before this one. Their sections add up, and a name that is given again "
        "replaces the earlier entry."},
       {"vars", holds::named(holds::anything()), kOptional,
        "Values that `${name}` stands for anywhere in the description. `-D name=value` overrides one."},
       {"on_device", holds::named(holds::anything()), kOptional,
        "Keys to use on some devices only. A value or a list replaces the one beside `on_device`, and a map "
        "is merged with it. Any map can have this key. Each "
        "entry "
        "is for a device's name or a glob of it, a family, a size, `mono`, `color` or `cells`; `|` joins "
        "several."},
       {"settings", holds::keys(settings_keys()), kOptional,
        "How the product uses its module: the link, the rotation, the backlight."},
       {"colors", holds::named(holds::color()), kOptional,
        "Names for colours, to use wherever a colour goes."},
       {"styles", holds::named(holds::named(holds::anything())), kOptional,
        "Named sets of an item's keys, which items take with `style`."},
       {"components", holds::named(holds::keys(component_keys())), kOptional,
        "Your own kinds of item, made of the built-in ones."},
       {"images", holds::named(holds::either(holds::path(), holds::keys(image_keys()))), kOptional,
        "Named pictures, which items show with `source`."},
       {"screens", holds::named(holds::keys(screen_keys())), kOptional,
        "The screens by name. Firmware shows one with `PROJECT_show_NAME`."},
       {"fonts", holds::named(holds::keys(font_entry_keys())), kOptional,
        "Named fonts. The first is the default."},
       {"translations",
        holds::either(holds::one_or_more(holds::path()), holds::named(holds::named(holds::text()))),
        kOptional,
        "The texts that items name with `key`, in each language: a CSV, YAML or .po file, a list of "
        "files, or the map itself."},
       {"languages", holds::one_or_more(holds::text()), worked_out("all of `translations`"),
        "Which languages to build, and in what order. The first is the default, and the start screen's."},
       {"mirror", holds::boolean(), worked_out("in a language that runs from the right"),
        "Whether left and right [change places](text.md#right-to-left) in the layout."},
       {"splash", holds::text(), kOptional,
        "The screen that becomes the start screen, which is shown at power-up."},
       {"eeprom", holds::list_of(holds::keys(eeprom_keys())), kOptional,
        "What an upload writes into the module's EEPROM, such as a serial number."},
       {"keep", holds::list_of(holds::keys(kept_keys())), kOptional,
        "Areas of the module that an upload must leave as they are, such as calibration."},
       {"unique", holds::one_or_more(holds::text()), kOptional,
        "The names of per-unit values that no two units may share, such as `mac`. The serial number always "
        "is."},
       {"secret", holds::one_or_more(holds::text()), kOptional,
        "The names of per-unit values that stay out of the ledger, traces and messages."}}};
  return kTable;
}

const KeyTable& screen_keys() {
  static const KeyTable kTable{
      "screen",
      "An entry of `screens`: everything that the panel shows at one time.",
      {{"items", holds::list_of(holds::item()), kOptional,
        "What it shows. Each item is placed by its `anchor`, `x` and `y`, and later ones cover earlier "
        "ones."},
       {"background", filling_type(), worked_out("the panel's own colour"), "What lies behind the items."},
       {"store", holds::boolean(), worked_out("the largest screens that fit are stored"),
        "`true` keeps the screen in the module's flash, so that a few bytes show it. `false` has the "
        "firmware "
        "send it."},
       {"max_bytes", byte_budget(), worked_out("no limit"),
        "Makes its pictures rougher until the screen's commands, or on a bare controller its arrays, take no "
        "more than this."},
       {"font_slots", holds::integer(0, 4), by_default("0"),
        "On the start screen: lets pictures that do not fit use up to so many of the module's font slots, of "
        "those that the fonts leave."},
       {"transition", holds::text(), kOptional,
        "An effect that brings the screen in, on a device that has them. The device's page lists them."},
       {"transition_delay", holds::duration(), by_default("20ms"),
        "The time between the steps of the effect."},
       {"popup", holds::boolean(), by_default("false"),
        "Makes it a [popup](popups.md): only its items are drawn, over the screen that is showing. Firmware "
        "calls "
        "`PROJECT_open_NAME` and `PROJECT_close_NAME`."},
       {"over", holds::one_or_more(holds::text()), worked_out("every screen"),
        "The screens over which a popup can open."},
       {"hidden", holds::boolean(), by_default("false"),
        "Leaves the screen out of the build. A `screen` item can still use it."}}};
  return kTable;
}

const KeyTable& font_entry_keys() {
  static const KeyTable kTable{
      "font",
      "An entry of `fonts`. Give exactly one of `file`, `family` and `builtin`.",
      {{"file", holds::path(), kOptional,
        "A TrueType, OpenType, BDF, PCF, u8g, u8g2 or GFX font, or a picture of glyphs with `grid`."},
       {"builtin", holds::text(), kOptional,
        "One of the module's own fonts, which `panelc devices NAME` lists. It takes no memory."}},
      {&font_keys(), &shaping_keys()}};
  return kTable;
}

const KeyTable& component_keys() {
  static const KeyTable kTable{
      "component",
      "An entry of `components`. It is used like a built-in item, with its parameters as keys; any other "
      "keys go "
      "to its `item`.",
      {{"params", holds::named(holds::anything()), kOptional,
        "Each parameter with its default. One without a default must be given."},
       {"item", holds::item(), kRequired, "What it draws, with `${name}` for each parameter."}}};
  return kTable;
}

}  // namespace panelc
