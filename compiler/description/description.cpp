#include "compiler/description/description.h"

#include "backends/device/catalogue.h"
#include "compiler/description/description_keys.h"
#include "compiler/description/items/item_reader.h"
#include "compiler/description/names.h"
#include "compiler/description/reuse/includes.h"
#include "compiler/description/reuse/variables.h"
#include "compiler/description/sections/eeprom.h"
#include "compiler/description/sections/kept.h"
#include "compiler/description/sections/popups.h"
#include "compiler/description/shading/idle_shading.h"
#include "core/text/c_source.h"
#include "core/text/unicode.h"

namespace panelc {
namespace {

constexpr size_t kMostScreens = 10'000;

// Bounds the search for a colour that is named after a later one, which may go in a circle.
constexpr int kLongestColorChain = 16;

bool is_plain_color(const std::string& text) {
  return Diagnostics().attempt({}, [&] { parse_color(text); });
}

/// A size that merely repeats the font's own is harmless, and so are characters that it may well have.
std::vector<IdleKey> idle_beside_builtin(const FontSource& font, const BuiltinFont* builtin) {
  const FontOptions& options = font.options;
  const bool asks_for_another = builtin && (options.size > builtin->line.height() + 1 || options.weight ||
                                            !options.face.empty() || options.baseline_shift != 0);
  std::vector<IdleKey> idle;
  for (const KeyTable* const table : font_entry_keys().shared) {
    for (const Key& key : table->keys) {
      idle.push_back({key.name, asks_for_another ? Severity::kWarning : Severity::kNote,
                      "on one of the module's own fonts; remove it, or give a 'file' or a 'family'"});
    }
  }
  return idle;
}

std::vector<IdleKey> idle_in_typeface(const FontOptions& options, const Device& device) {
  std::vector<IdleKey> idle;
  if (!options.grid) {
    idle.push_back({"grid_chars", Severity::kNote, "without 'grid'; remove it, or add that"});
  }
  if (!device.can_blend() && options.smooth == true) {
    for (const std::string_view key : {"smooth", "levels"}) idle.push_back(idle_without_shades(key, device));
  }
  return idle;
}

class DescriptionReader {
 public:
  DescriptionReader(const Path& path, const DescriptionOverrides& overrides, InputFiles& inputs,
                    Diagnostics& diagnostics)
      : path_(path),
        overrides_(overrides),
        inputs_(inputs),
        diagnostics_(diagnostics),
        root_(read_with_includes(path, inputs, diagnostics)) {}

  Description read() {
    read_edition();
    used_variables_ = variables_in_description(root_);
    const bool serves_several_devices = has_device_overrides(root_);
    settle_device();
    fill_in_variables();
    join_eeprom_lists(root_, diagnostics_);
    const std::vector<Node> earlier_translations = take_earlier_translations(root_);

    KeyReader keys({&root_, "a description", diagnostics_}, description_keys());
    for (const std::string_view read_earlier :
         {"panelc", "device", "firmware", "include", "vars", "on_device"}) {
      keys.accept(read_earlier);
    }
    read_name(keys["name"]);
    description_.settings = read_settings(keys["settings"], description_.device);
    const Backend backend(description_.device, description_.settings);
    read_definitions(keys);
    for (const Node::Entry& entry : keys["fonts"].entries()) read_font(entry, backend);
    if (keys["fonts"]) description_.styling_keys.push_back({"fonts", keys["fonts"].location()});
    description_.translations =
        read_translations(keys["translations"], earlier_translations, keys["languages"], inputs_,
                          [&](Node& text) { fill_in_known_variables(text); });
    description_.mirror = keys["mirror"].boolean();
    read_screens(keys["screens"], backend);
    read_start_screen(keys["splash"]);
    settle_popups(description_, definitions_, diagnostics_);
    warn_of_unused_font_slots();
    read_eeprom(keys["eeprom"], backend, description_);
    read_kept(keys["keep"], backend, description_);
    description_.unique_values = read_value_names(keys["unique"]);
    description_.secret_values = read_value_names(keys["secret"]);
    keys.finish();
    idle_keys_.report(serves_several_devices, diagnostics_);
    warn_of_unused_variables(overrides_.variables, used_variables_, diagnostics_);
    return std::move(description_);
  }

 private:
  Value value_of(const Node::Entry& entry) const { return {&entry.value, entry.key.text, diagnostics_}; }
  Value top(const std::string& key) const { return {root_.find(key), key, diagnostics_}; }

  void read_edition() {
    if (root_.kind != Node::Kind::kMap) {
      throw InputError(root_.location,
                       "this is not a description; start with 'panelc: 2', or run 'panelc init'");
    }
    const auto version = top("panelc").integer(1, INT32_MAX);
    if (version > kDescriptionVersion) {
      throw InputError(
          top("panelc").location(),
          "this description has format {}, from a newer panelc; this one reads {}, so upgrade it", *version,
          kDescriptionVersion);
    }
    description_.edition = static_cast<int>(version.value_or(1));
    definitions_.edition = description_.edition;
  }

  Variables variables() { return read_variables(top("vars"), overrides_.variables, budget_); }

  void fill_in_variables() {
    definitions_.variables = variables();
    // A component's variables are filled in where it is used, along with its parameters.
    for (Node::Entry& section : root_.entries) {
      if (section.key.text != "components" && section.key.text != "vars") {
        substitute(section.value, definitions_.variables, budget_, diagnostics_);
      }
    }
  }

  /// For a text from a translators' file, where ${...} may also be meant as it stands.
  void fill_in_known_variables(Node& text) {
    VariableNames names = variables_in(text);
    const auto is_known = [&](const std::string& name) { return definitions_.variables.contains(name); };
    if (names.empty() || !std::ranges::all_of(names, is_known)) return;
    used_variables_.merge(names);
    substitute(text, definitions_.variables, budget_, diagnostics_);
  }

  /// Chooses the device and applies `on_device`, which may in turn choose the firmware.
  void settle_device() {
    const auto firmware = [&] { return chosen("firmware", overrides_.firmware).value_or(Node{}).text; };
    choose_device();
    const std::string first_firmware = firmware();
    if (const Node* const overrides = root_.find("on_device")) warn_of_keys_read_earlier(*overrides);
    apply_device_overrides(root_, description_.device, diagnostics_);
    if (firmware() != first_firmware) choose_device();
  }

  /// Also removes them, so that they stay without effect.
  void warn_of_keys_read_earlier(Node overrides) {
    for (Node::Entry& entry : overrides.entries) {
      for (const std::string_view key : {"panelc", "device", "include"}) {
        if (const std::optional<Node> value = entry.value.take(key)) {
          diagnostics_.warn(
              value->location, "unused-key",
              fmt::format("'{}' has no effect under 'on_device', as it is read before the device "
                          "is known; move it out",
                          key));
        }
      }
    }
    root_.set("on_device", std::move(overrides));
  }

  /// The flag, or else the key with its variables filled in.
  std::optional<Node> chosen(const std::string& key, const std::string& flag) {
    if (!flag.empty()) return Node::scalar(flag, Location::named("--" + key));
    if (!top(key)) return std::nullopt;
    Node node = top(key).node();
    if (node.text.find("${") != std::string::npos) substitute(node, variables(), budget_, diagnostics_);
    return node;
  }

  void choose_device() {
    const std::optional<Node> name = chosen("device", overrides_.device);
    if (!name) {
      throw InputError(root_.location,
                       "the description names no device; add 'device:' with one of 'panelc devices'");
    }
    const Path base = name->location.line > 0 ? Path(name->location.source->name).parent_path() : Path();
    const auto found = Value(&*name, "device", diagnostics_).parsed([&](const std::string& text) {
      FoundDevice plain = find_device(text, base);
      const std::optional<Node> firmware = chosen("firmware", overrides_.firmware);
      // The file's firmware belongs to the file's device, which --device may have replaced.
      const bool stale =
          overrides_.firmware.empty() && !overrides_.device.empty() && plain.device.firmwares.empty();
      if (!firmware || stale) return plain;
      Node overlay = Node::map();
      overlay.set("firmware", *firmware);
      return find_device(text, base, overlay);
    });
    if (!found) diagnostics_.throw_if_failed();
    description_.device = found.value().device;
    for (const Diagnostic& warning : found->warnings) diagnostics_.add(warning);
    inputs_.insert(inputs_.end(), found->files.begin(), found->files.end());
  }

  void read_name(const Value& value) {
    const auto name = value.text();
    const bool usable = name && check_name(*name, "project", value.location(), diagnostics_);
    description_.name = usable ? *name : c_identifier(path_.stem().utf8());
    if (to_lower(description_.name) == "panelc") {
      diagnostics_.error(value ? value.location() : root_.location,
                         "the name 'panelc' belongs to the runtime's header; give another 'name'");
    }
  }

  /// A colour may be named after another, even a later one, as when an including file redefines that.
  void read_colors(const Value& colors) {
    for (const Node::Entry& entry : colors.entries()) {
      const Node* value = &entry.value;
      for (int hops = 0; hops < kLongestColorChain; ++hops) {
        if (definitions_.colors.contains(value->text) || is_plain_color(value->text)) break;
        if (const Node* const later = colors.node().find(value->text)) value = later;
      }
      definitions_.colors[entry.key.text] =
          read_color({value, entry.key.text, diagnostics_}, definitions_).value_or(kWhite);
    }
  }

  void read_definitions(KeyReader& keys) {
    read_colors(keys["colors"]);
    for (const Node::Entry& entry : keys["styles"].entries()) {
      value_of(entry).require_map();
      definitions_.styles[entry.key.text] = entry.value.kind == Node::Kind::kMap ? entry.value : Node::map();
    }
    for (const Node::Entry& entry : keys["components"].entries()) {
      KeyReader component(value_of(entry), component_keys());
      component.accept("params");
      component.accept("item");
      if (is_reserved_item_name(entry.key.text)) {
        diagnostics_.error(
            entry.key.location,
            fmt::format("'{}' is a built-in item; give the component another name", entry.key.text));
      }
      if (component.finish()) definitions_.components[entry.key.text] = entry.value;
    }
    for (const Node::Entry& entry : keys["images"].entries()) {
      const auto& source = definitions_.images[entry.key.text] =
          read_image_source(value_of(entry), definitions_);
      if (source) description_.images.push_back(source);
    }
    for (const Node::Entry& entry : keys["screens"].entries()) {
      definitions_.screens[entry.key.text] = entry.value;
    }
  }

  void read_font(const Node::Entry& entry, const Backend& backend) {
    KeyReader keys(value_of(entry), font_entry_keys());
    if (check_name(entry.key.text, "font", entry.key.location, diagnostics_)) {
      font_symbols_.add(entry.key.text, entry.key.location, diagnostics_);
    }
    const Value file = keys["file"];
    const Value builtin = keys["builtin"];
    FontSource font{entry.key.text, entry.key.location, read_font_options(keys), builtin.text().value_or("")};
    font.options.shaping = read_shaping_options(keys, description_.edition >= 2);
    font.options.file = file.path().value_or("");
    int origins = 0;
    for (const Value& origin : {keys["family"], file, builtin}) {
      if (!origin) continue;
      font.where = origin.location();
      ++origins;
    }
    font.usable = keys.finish();
    if (font.usable && origins != 1) {
      diagnostics_.error(
          font.where,
          fmt::format("the font '{}' needs exactly one of 'file', 'family' and 'builtin'; correct it",
                      font.name));
      font.usable = false;
    }
    if (font.usable && builtin) {
      idle_keys_.add(entry.value, font_entry_keys(),
                     idle_beside_builtin(font, backend.emitter().builtin_font(font.builtin)));
    } else if (font.usable) {
      idle_keys_.add(entry.value, font_entry_keys(), idle_in_typeface(font.options, backend.device()));
    }
    description_.fonts.push_back(std::move(font));
  }

  void read_screens(const Value& screens, const Backend& backend) {
    if (screens.is(Node::Kind::kMap) && screens.node().entries.size() > kMostScreens) {
      throw InputError(screens.location(), "there are more than {} screens; split the description",
                       kMostScreens);
    }
    ItemReader items(definitions_, backend, budget_, idle_keys_, description_.styling_keys, diagnostics_);
    SymbolTable symbols;
    for (const Node::Entry& entry : screens.entries()) {
      Screen screen{entry.key.text, entry.key.location};
      if (check_name(screen.name, "screen", screen.where, diagnostics_)) {
        symbols.add(screen.name, screen.where, diagnostics_);
      }
      KeyReader keys(value_of(entry), screen_keys());
      if (keys.boolean("hidden")) {
        find_stray_keys_of_hidden_screen(entry.value);
        continue;
      }
      items.note_styling(keys["background"]);
      const Filling background =
          items.filling(keys["background"]).value_or(Filling{backend.device().paper()});
      screen.background = background.is_plain() ? background.color : backend.device().paper();
      screen.store = keys["store"].boolean();
      screen.max_bytes = keys["max_bytes"].integer();
      screen.font_slots = keys["font_slots"].integer().value_or(0);
      read_transition(keys, backend, screen);
      read_popup_keys(keys, screen);
      items.set_in_popup(screen.is_popup);
      screen.root = {screen.where, "screen", {}, item::Group{}, items.read_list(keys["items"])};
      if (!background.is_plain()) screen.root.box.background = background;
      keys.finish();
      description_.screens.push_back(std::move(screen));
    }
  }

  /// Nothing else checks them, and a `screen` item would be missing what they were meant to say.
  void find_stray_keys_of_hidden_screen(const Node& screen) {
    for (const Node::Entry& entry : screen.entries) {
      if (screen_keys().find(entry.key.text)) continue;
      idle_keys_.add_one(entry, Severity::kWarning,
                         "on a screen; " + suggest(entry.key.text, names_in(screen_keys().keys)));
    }
  }

  void read_transition(KeyReader& keys, const Backend& backend, Screen& screen) {
    const Value transition = keys["transition"];
    screen.transition_step = keys.duration("transition_delay");
    if (!transition) {
      idle_keys_.add(keys.value().node(), screen_keys(),
                     {{"transition_delay", Severity::kNote, "without 'transition'; add that, or remove it"}});
    }
    const std::vector<std::string> offered = backend.emitter().transitions();
    if (transition && offered.empty()) {
      diagnostics_.warn(
          transition.location(), "unused-key",
          fmt::format("{} has no transitions; the screen appears at once", backend.device().name));
    } else if (const auto index = transition.one_of(offered)) {
      screen.transition = offered[*index];
    }
  }

  void warn_of_unused_font_slots() {
    for (const Screen& screen : description_.screens) {
      if (screen.font_slots == 0 || screen.name == description_.start_screen.name) continue;
      diagnostics_.warn(
          screen.where, "unused-key",
          fmt::format("only the start screen can use 'font_slots'; remove it, or add 'splash: {}'",
                      screen.name));
    }
  }

  void read_start_screen(const Value& value) {
    const auto name = value.text();
    if (!name) return;
    if (find_named(description_.screens, *name)) {
      description_.start_screen = {*name, value.location()};
    } else if (!definitions_.screens.contains(*name)) {
      value.error(fmt::format("there is no screen '{}'; {}", *name,
                              description_.screens.empty() ? "add it under 'screens'"
                                                           : suggest(*name, names_in(description_.screens))));
    }
  }

  const Path& path_;
  const DescriptionOverrides& overrides_;
  InputFiles& inputs_;
  Diagnostics& diagnostics_;
  Node root_;
  ExpansionBudget budget_;
  Definitions definitions_;
  VariableNames used_variables_;
  IdleKeys idle_keys_;
  SymbolTable font_symbols_;
  Description description_;
};

}  // namespace

Description read_description(const Path& path, const DescriptionOverrides& overrides, InputFiles& inputs,
                             Diagnostics& diagnostics) {
  return DescriptionReader(path, overrides, inputs, diagnostics).read();
}

}  // namespace panelc
