#include "compiler/firmware/host_firmware.h"

#include <utility>

namespace panelc {
namespace {

// The runtime's callbacks for painting take no pointer of the caller's.
thread_local HostFirmware* running_firmware = nullptr;

/// A panelc_io that writes down what it is asked to do.
class Recorder {
 public:
  explicit Recorder(const Backend& backend) : backend_(backend) {}

  const panelc_io* io() const { return &io_; }

  Stream stream() const {
    Stream framed;
    for (const Event& event : stream_) {
      const auto* const send = std::get_if<Send>(&event);
      const bool on_i2c = send && backend_.settings().link == LinkKind::kI2c;
      // The runtime has already made the transactions and their gaps.
      append(framed, on_i2c ? Stream{Send{send->bytes, Wire::kI2c, low_byte(backend_.settings().i2c_address)}}
                            : backend_.assembler().for_link({event}));
    }
    return framed;
  }

 private:
  static Recorder& self(void* user) { return *static_cast<Recorder*>(user); }

  static void write(void* user, const uint8_t* bytes, size_t count) {
    Stream& stream = self(user).stream_;
    auto* const last = stream.empty() ? nullptr : std::get_if<Send>(&stream.back());
    if (last && last->wire == self(user).wire_ && self(user).backend_.settings().link != LinkKind::kI2c) {
      append(last->bytes, ByteView(bytes, count));
    } else {
      stream.emplace_back(Send{{bytes, bytes + count}, self(user).wire_});
    }
  }

  /// The runtime does not say which byte it waits for, but a family has only one acknowledgement.
  static int read(void* user, uint16_t) {
    const uint8_t byte = self(user).backend_.emitter().acknowledgement();
    self(user).stream_.emplace_back(Await{byte});
    return byte;
  }

  static void delay(void* user, uint32_t us) { self(user).stream_.emplace_back(Wait{Duration(us)}); }
  static void set_dc(void* user, int level) { self(user).wire_ = level ? Wire::kSpiData : Wire::kSpiCommand; }

  const Backend& backend_;
  panelc_io io_{this, write, read, delay, set_dc, nullptr};
  Wire wire_ = Wire::kUart;
  Stream stream_;
};

}  // namespace

Stream record_runtime(const Backend& backend, const std::function<void(const panelc_io*)>& call) {
  Recorder recorder(backend);
  call(recorder.io());
  return recorder.stream();
}

HostFirmware::HostFirmware(const Backend& backend, int edition, const Composition& composition,
                           const std::vector<BuiltWidget>& widgets)
    : backend_(backend),
      edition_(edition),
      composition_(composition),
      widgets_(widgets),
      states_(composition.state_bytes),
      played_(widgets.size()) {
  for (const BuiltWidget& built : widgets) {
    if (built.remembers()) states_[built.state_offset] = PANELC_SURE;
  }
}

Stream HostFirmware::run(const BuiltWidget& built, const std::function<void(const Arguments&)>& call,
                         std::optional<panelc_reading> reading) {
  running_firmware = beneath_ ? beneath_ : this;
  running_firmware->group_ = beneath_ ? beneath_->composition_.popup_group.value() : built.group;
  uint8_t* const state = state_of(built);
  if (state && edition_ == 1) *state = 0;
  const panelc_repainter repainter = is_showing(built) ? repaint : panelc_repaint_nothing;
  Stream sent = record_runtime(backend_, [&](const panelc_io* io) {
    if (!built.looks) {
      call({io, repainter, built.data.bytes.data(), state});
      return;
    }
    const uint8_t* const looks = built.looks->data.bytes.data();
    uint8_t* const looks_state = state_of(*built.looks);
    if (reading && picks_looks_) panelc_pick_look(looks, looks_state, *reading);
    call({io, panelc_repainter_in_look(looks_state, repainter), built.data.bytes.data(), state});
    panelc_show_look(io, repainter, looks, looks_state, PANELC_OK);
  });
  return keep_popup_on_top(built, std::move(sent));
}

bool HostFirmware::is_showing(const BuiltWidget& built) const {
  return !built.owner ||
         (shown_variant(*built.owner) == built.source->within->variant && is_showing(*built.owner));
}

Stream HostFirmware::show_variant(const BuiltWidget& built, int index) {
  if (index < 0 || index >= built.source->variants.count()) return {};
  if (!built.source->is_composed) return keep_popup_on_top(built, play_variant(built, index));
  return run(built, [&](const Arguments& call) {
    if (built.source->is_looks()) {
      panelc_choose_look(call.io, call.repaint, call.data, call.state, low_byte(index));
    } else {
      panelc_variant_composed(call.io, call.repaint, call.data, call.state, index);
    }
  });
}

Stream HostFirmware::play_variant(const BuiltWidget& built, int index) {
  const Variants& variants = built.source->variants;
  int& shown = played_[&built - widgets_.data()];
  const bool remembers = variants.is_sequence ? edition_ > 1 && variants.count() > 1 : built.remembers();
  if (shown == index && remembers) return {};
  Stream stream;
  do {
    shown = variants.is_sequence && shown != index ? (shown + 1) % variants.count() : index;
    append(stream, built.variants[shown].stream);
  } while (shown != index);
  return stream;
}

int HostFirmware::shown_variant(const BuiltWidget& built) const {
  if (!built.source->is_composed) return played_[&built - widgets_.data()];
  return panelc_recall(&states_[built.state_offset + 1]);
}

Stream HostFirmware::show() {
  running_firmware = this;
  group_ = 0;
  const Size size = backend_.emitter().size();
  Stream stream = composition_.before;
  append(stream, record_runtime(backend_, [&](const panelc_io* io) {
           panelc_repaint_all(io, repaint, static_cast<int16_t>(size.width),
                              static_cast<int16_t>(size.height));
         }));
  append(stream, composition_.after);
  return stream;
}

Stream HostFirmware::open(HostFirmware& popup, int overlay) {
  Stream stream = close();
  popup_ = &popup;
  popup.beneath_ = this;
  steps_ = &composition_.popups[overlay];
  append(stream, popup.composition_.before);
  append(stream, take_step(steps_->open));
  return stream;
}

Stream HostFirmware::close() {
  if (!std::exchange(popup_, nullptr)) return {};
  Stream stream = take_step(steps_->close);
  for (const int index : steps_->played_beneath) append(stream, redraw(widgets_[index]));
  return stream;
}

Stream HostFirmware::take_step(const PopupStep& step) {
  Stream stream = step.clip.stream;
  for (const Rect& area : step.repaints) append(stream, repaint_under_popups(area));
  return stream;
}

Stream HostFirmware::repaint_under_popups(const Rect& area) {
  running_firmware = this;
  group_ = composition_.popup_group.value();
  panelc_box box{static_cast<int16_t>(area.x), static_cast<int16_t>(area.y),
                 static_cast<int16_t>(area.right()), static_cast<int16_t>(area.bottom())};
  return record_runtime(backend_, [&](const panelc_io* io) { repaint(io, &box); });
}

Stream HostFirmware::keep_popup_on_top(const BuiltWidget& built, Stream update) {
  if (!popup_ || update.empty() || std::ranges::count(steps_->played_beneath, &built - widgets_.data()) == 0)
    return update;
  append(update, steps_->open.clip.stream);
  for (const BuiltWidget& own : popup_->widgets_) append(update, repaint_under_popups(own.source->reach));
  return update;
}

/// Closing has drawn the first variant, if it has those.
Stream HostFirmware::redraw(const BuiltWidget& built) {
  if (!built.data.redraw.value)
    return shown_variant(built) == 0 ? Stream{} : built.variants[shown_variant(built)].stream;
  return run(built, [&](const Arguments& call) { built.data.redraw.value(call.io, call.data, call.state); });
}

panelc_status HostFirmware::repaint(const panelc_io* io, panelc_box* box) {
  const Group& group = running_firmware->composition_.groups[running_firmware->group_];
  return group.repaint.value(io, box, group.window.data(), paint);
}

void HostFirmware::paint(panelc_canvas* canvas) {
  HostFirmware& self = *running_firmware;
  self.paint_group(canvas, self.group_);
  if (self.popup_ && self.group_ == self.composition_.popup_group) self.popup_->paint_group(canvas, 0);
}

void HostFirmware::paint_group(panelc_canvas* canvas, int group) {
  for (const Stage& stage : composition_.groups[group].stages) {
    const BuiltWidget* const built = stage.widget ? &widgets_[*stage.widget] : nullptr;
    if (built && !is_showing(*built)) continue;
    uint8_t* const state = built ? state_of(*built) : nullptr;
    if (const BuiltWidget* const looks = built ? built->looks : nullptr) {
      panelc_put_on_look(canvas, looks->data.bytes.data(), state_of(*looks));
    }
    if (!stage.layer.empty()) {
      stage.draw_layer.value(canvas, stage.reader, stage.layer.data(), state ? panelc_recall(state + 1) : 0);
    } else if (built) {
      built->data.draw.value(canvas, built->data.bytes.data(), state);
    }
    panelc_take_off_look(canvas);
  }
}

}  // namespace panelc
