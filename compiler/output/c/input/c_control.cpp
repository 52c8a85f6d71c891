#include "compiler/output/c/input/c_control.h"

#include "compiler/output/c/input/c_touch.h"

#include "backends/protocol/abilities/abilities.h"
#include "compiler/firmware/bytecode.h"
#include "compiler/output/c/input/c_touch.h"

namespace panelc {
namespace {

bool sleeps_so(const Abilities& abilities, Sleep::Drawing drawing) {
  return abilities.sleep && abilities.sleep->drawing == drawing;
}

bool needs_relay(const Abilities& abilities) {
  return abilities.backlight_pin || sleeps_so(abilities, Sleep::Drawing::kNeedsWaking);
}

class ControlWriter {
 public:
  ControlWriter(const Project& project, CDraft& out)
      : project_(project), out_(out), backend_(out.backend()), can_(abilities_of(backend_)) {}

  void write() {
    if (needs_relay(can_)) write_relay();
    if (can_.backlight) write_level("backlight", *can_.backlight);
    if (can_.backlight_pin) write_backlight_pin(*can_.backlight_pin);
    if (can_.contrast) write_level("contrast", *can_.contrast);
    if (can_.speaker) write_beep(*can_.speaker);
    if (!can_.sleep) return;
    write_sleep(*can_.sleep);
    write_wake(*can_.sleep);
  }

 private:
  Stream assemble(const Commands& commands) const { return backend_.assembler().assemble(commands); }
  std::string array(const Template& stream) { return out_.array(to_bytecode(stream, backend_)); }

  void add(std::string_view comment, const std::string& name, std::string_view more_parameters,
           const std::string& body) {
    out_.add_function(comment, "panelc_status", name, fmt::format("const panelc_io *io{}", more_parameters),
                      body);
  }

  /// NAME_use_relay_() puts it into the way of this call and of all later ones.
  void write_relay() {
    add_zeroed_variable("panelc_relay", "relay", out_);
    out_.add_function("Private.", "const panelc_io *", "through_", "const panelc_io *io",
                      fmt::format("  return panelc_through(&{}_relay_, &{}, io);\n", out_.prefix, asleep_));
    std::string body;
    if (const std::optional<BacklightPin>& pin = can_.backlight_pin) {
      const int dark = pin->when_lit ^ pin->mask;
      body = fmt::format(
          "  if (!{0}_route_) {0}_relay_.bits = {1};\n  {0}_relay_.mask = {2};\n  {0}_relay_.dark_bits = "
          "{3};\n",
          out_.prefix, pin->starts_lit ? pin->when_lit : dark, pin->mask, dark);
    }
    out_.add_function(
        "Private.", "const panelc_io *", "use_relay_", "const panelc_io *io",
        body + fmt::format("  {0}_route_ = {0}_through_;\n  return {0}_through_(io);\n", out_.prefix));
  }

  std::string use_relay() const { return fmt::format("  io = {}_use_relay_(io);\n", out_.prefix); }

  void write_level(const std::string& name, const Level& level) {
    const std::string stream = array(level_template(level, backend_.assembler()));
    const auto set = [&](std::string_view percent) {
      return fmt::format("panelc_set_level(io, {}, {}, {}, {})", stream, percent, level.lowest,
                         level.highest);
    };
    std::string body;
    if (level.may_wake) {
      // It holds one more than the level, or 0 until firmware has given one.
      const std::string kept = add_zeroed_variable("uint8_t", name, out_);
      body = fmt::format("  {} = (uint8_t)(panelc_percent(percent) + 1);\n  if ({}) return PANELC_OK;\n",
                         kept, asleep_);
      after_waking_ +=
          fmt::format("  if ({}) {{ const panelc_status s = {}; if (s != PANELC_OK) return s; }}\n", kept,
                      set(kept + " - 1"));
    }
    add(level.wears
            ? "From 0 to 100. The module keeps it in its EEPROM, which wears: do not call this in a loop."
            : "From 0 to 100.",
        name, ", int percent", body + fmt::format("  return {};\n", set("percent")));
  }

  void write_backlight_pin(const BacklightPin& pin) {
    add("Off at 0, and otherwise on.", "backlight", ", int percent",
        use_relay() +
            fmt::format("  {}_relay_.bits = percent > 0 ? {} : {};\n", out_.prefix, pin.when_lit,
                        pin.when_lit ^ pin.mask) +
            out_.play(assemble(pin.nudge), "  "));
  }

  void write_beep(const Speaker& speaker) {
    constexpr int kByteValues = 256;
    add(fmt::format("From {} Hz, and for up to {} ms. Returns when the tone is over.",
                    speaker.hertz / (kByteValues * speaker.largest_prescaler),
                    (speaker.tick * (kByteValues - 1)).count() / 1000),
        "beep", ", uint16_t hertz, uint16_t ms",
        fmt::format("  return panelc_play_tone(io, {}, hertz, ms, {}UL, {}, {}U);\n", array(speaker.tone),
                    speaker.hertz, speaker.largest_prescaler, speaker.tick.count()));
  }

  void write_sleep(const Sleep& sleep) {
    std::string body = needs_relay(can_) ? use_relay() : "";
    if (sleep.drawing != Sleep::Drawing::kNeedsWaking) {
      body += forget_finger(project_, out_);
      add("Darkens the panel. Screens and widgets can still be drawn, and show after waking.", "sleep", "",
          fmt::format("{}  {} = 1;\n{}", body, asleep_, out_.play(assemble(sleep.sleep), "  ")));
      return;
    }
    // Even a command that was reported as failed may have arrived.
    body += fmt::format(
        "  if ({0}_relay_.waking) return PANELC_OK;\n  {{\n    const panelc_status s = panelc_play(io, "
        "{1});\n"
        "    {0}_relay_.waking = {2};\n    return s;\n  }}\n",
        out_.prefix, array(to_template(assemble(sleep.sleep))),
        out_.array(to_bytecode_arrays(assemble(sleep.wake), backend_, true).front()));
    add("Saves power, and leaves the picture in sight. The next call that sends anything ends it.", "sleep",
        "", body);
  }

  void write_wake(const Sleep& sleep) {
    const bool needs_waking = sleep.drawing == Sleep::Drawing::kNeedsWaking;
    std::string body = fmt::format("  {} = 0;\n", asleep_);
    if (needs_waking) body += fmt::format("  {}_relay_.waking = NULL;\n", out_.prefix);
    if (sleep.drawing == Sleep::Drawing::kScreenWakes) {
      // Until its first screen, the memory holds noise.
      const std::string nudge = can_.backlight_pin ? out_.play(assemble(can_.backlight_pin->nudge), "    ")
                                                   : "    return PANELC_OK;\n";
      body += fmt::format("  if (!{}_screen_) {{\n{}  }}\n", out_.prefix, nudge);
    }
    body += out_.play_first(assemble(sleep.wake), "  ",
                            needs_waking || backend_.emitter().acknowledgement() != 0);
    add("", "wake", "", body + after_waking_ + "  return PANELC_OK;\n");
  }

  const Project& project_;
  CDraft& out_;
  const Backend& backend_;
  Abilities can_;
  std::string asleep_ = asleep_variable(out_);
  std::string after_waking_;  ///< Sends the levels that were held back.
};

}  // namespace

std::string add_zeroed_variable(std::string_view type, std::string_view name, CDraft& out) {
  std::string whole = fmt::format("{}_{}_", out.prefix, name);
  out.data += fmt::format("PANELC_VARIABLE({}, {});\n", type, whole);
  return whole;
}

std::string asleep_variable(const CDraft& out) {
  return out.prefix + "_asleep_";
}

void begin_c_control(CDraft& out) {
  add_zeroed_variable("uint8_t", "asleep", out);
  if (!needs_relay(abilities_of(out.backend()))) return;
  add_zeroed_variable("panelc_router", "route", out);
  out.first_statement = fmt::format("  if ({0}_route_) io = {0}_route_(io);\n", out.prefix);
}

void write_c_control(const Project& project, CDraft& out) {
  ControlWriter(project, out).write();
}

std::string forget_sleep(const Project& project, const CDraft& out) {
  const Abilities can = abilities_of(out.backend());
  const auto may_wake = [](const std::optional<Level>& level) { return level && level->may_wake; };
  const bool matters = has_touch_areas(project) || can.backlight_pin || may_wake(can.backlight) ||
                       may_wake(can.contrast) || sleeps_so(can, Sleep::Drawing::kScreenWakes);
  return matters ? fmt::format("  {} = 0;\n", asleep_variable(out)) : "";
}

std::string play_after_picture(const Stream& stream, CDraft& out) {
  const Backend& backend = out.backend();
  if (!sleeps_so(abilities_of(backend), Sleep::Drawing::kScreenWakes)) return out.play_first(stream, "  ");
  const Stream lighting = backend.assembler().assemble(backend.emitter().end_screen());
  const auto [in_lighting, rest] = std::ranges::mismatch(lighting, stream);
  if (in_lighting != lighting.end()) throw InternalError("a screen does not end by lighting the panel");
  return fmt::format("  if (!{}) {{\n{}  }}\n", asleep_variable(out), out.play_first(lighting, "    ")) +
         out.play_first({rest, stream.end()}, "  ");
}

}  // namespace panelc
