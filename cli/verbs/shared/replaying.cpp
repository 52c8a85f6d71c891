#include "cli/verbs/shared/replaying.h"

#include "assets/decode/formats/formats.h"
#include "backends/simulation/virtual_host.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/connecting.h"
#include "core/stream/trace.h"
#include "core/text/c_array_reader.h"
#include "core/text/text_file.h"
#include "core/text/unicode.h"
#include "uploader/simulated/module_folder.h"
#include "uploader/simulated/simulated_link.h"

namespace panelc {
namespace {

/// A screen's trace names its bundle in its first line.
Path bundle_beside(const Path& trace, const Stream& stream) {
  constexpr std::string_view kLabel = "bundle: ";
  const auto* const note = stream.empty() ? nullptr : std::get_if<Note>(&stream.front());
  if (!note || !note->text.starts_with(kLabel)) return {};
  const Path path = trace.parent_path() / note->text.substr(kLabel.size());
  return entry_kind(path) == EntryKind::kFile ? path : Path();
}

/// Bare bytes have no timing, so each is given once the module is ready for it.
void feed_patiently(Simulator& module, ByteView bytes) {
  if (Backend(module.device()).emitter().has_dc_pin()) {
    throw InputError("bare bytes do not say which are commands and which are pixels; give {} a .trace",
                     module.device().name);
  }
  if (module.device().links.front() == LinkKind::kI2c && Backend(module.device()).emitter().is_bare()) {
    throw InputError("bare bytes lack the pauses that {} depends on; give it a .trace", module.device().name);
  }
  Duration now{};
  for (const uint8_t byte : bytes) {
    now = std::max(now, module.idle_at()) + wire_time(1, module.baud());
    module.receive(byte, Wire::kUart, now);
    module.replies.clear();
  }
}

/// A trace, which has timing, or else bare bytes.
struct Recording {
  std::optional<Stream> trace;
  Bytes bytes;
};

/// A trace of a colour panel is a megabyte or more, so it is often kept packed.
Bytes unpack_gzip(const Path& input, ByteView packed) {
  constexpr size_t kLargestTrace = 256 << 20;
  std::optional<Bytes> file = decoders::inflated(packed, kLargestTrace);
  if (!file) {
    throw InputError(location_of(input),
                     "this is not a whole gzip file, or it holds over {} MB; pack it anew",
                     kLargestTrace >> 20);
  }
  return std::move(*file);
}

Recording read_recording(const Path& input, bool stored) {
  Bytes file = read_file(input);
  const bool is_packed = to_lower(input.extension()) == ".gz";
  if (is_packed) file = unpack_gzip(input, file);
  const Path name = is_packed ? input.stem() : input;
  if (to_lower(name.extension()) == ".trace" || (input == "-" && !stored)) {
    Diagnostics ignored;
    return {.trace = parse_trace(decode_text_file(input.utf8(), file, ignored))};
  }
  if (name.extension() == ".h" || name.extension() == ".c") {
    return {.bytes = read_c_byte_array(as_text(file))};
  }
  return {.bytes = std::move(file)};
}

std::optional<Bundle> bundle_for(const Arguments& arguments, const Recording& recording) {
  Path path = arguments.text("bundle");
  if (!arguments.flag("bundle") && recording.trace) {
    path = bundle_beside(arguments.operands()[0], *recording.trace);
  }
  if (path.empty()) return std::nullopt;
  return load_bundle(path);
}

/// The bundle's own, unless the flags ask for another.
Device device_for(const Arguments& arguments, const std::optional<Bundle>& bundle) {
  if (!bundle || arguments.flag("firmware")) return arguments.device();
  const bool is_its_own = arguments.text("device", bundle->device.name) == bundle->device.name;
  return is_its_own ? bundle->device : arguments.device();
}

/// As if it had been uploaded to a new module, which was then switched off and on.
void install(const Bundle& bundle, Simulator& module, VirtualHost& host) {
  Settings factory = default_settings(bundle.device);
  factory.link = bundle.settings.link;
  host.play(install_stream(Backend(bundle.device, factory).programmer(), bundle.regions, bundle.settings));
  host.settle();
  module.power_on(host.now());
}

}  // namespace

Options replay_options() {
  return device_options() +
         Options{{"stored", "", "the bytes are a stored command set or a start screen"},
                 {"bundle", "FILE", "put this bundle in the module first (a screen's trace finds its own)"},
                 {"state", "DIR", "use the memories of this simulated module"},
                 {"strict", "", "fail if anything would go wrong on the module"}};
}

Replay replay(Arguments& arguments, const std::function<void(const Step&)>& on_step) {
  const Recording recording = read_recording(arguments.operands()[0], arguments.flag("stored"));
  std::optional<Bundle> bundle = bundle_for(arguments, recording);
  const Device device = device_for(arguments, bundle);
  // A bundle that was only found beside the trace is not forced on another kind of module.
  const bool suits = bundle && device.family == bundle->device.family && device.size == bundle->device.size;
  if (!suits && !arguments.flag("bundle")) bundle.reset();

  const Settings settings = bundle ? bundle->settings : default_settings(device);
  Replay result{load_module(arguments.text("state"), with_jumpers_set(device, settings)),
                settings.quarter_turns, link_rate(device, settings),
                settings.link == LinkKind::kUart ? Wire::kUart : Wire::kSpiCommand};
  Simulator& module = *result.module;
  VirtualHost host(module);
  if (bundle) {
    if (!arguments.flag("state")) install(*bundle, module, host);
    host.play(bundle->start);
    host.settle();
  }
  module.start_counting();

  module.on_step = on_step;
  if (arguments.flag("stored")) {
    module.run_stored(recording.trace ? sent_bytes(*recording.trace) : recording.bytes);
  } else if (recording.trace) {
    host.play(*recording.trace);
    host.settle();
  } else {
    feed_patiently(module, recording.bytes);
  }
  module.end_of_input();
  module.on_step = nullptr;
  return result;
}

int report_violations(const Arguments& arguments, const Simulator& module) {
  std::vector<Diagnostic> found;
  for (const Violation& violation : module.violations) {
    found.push_back({arguments.flag("strict") ? Severity::kError : Severity::kWarning,
                     location_of(arguments.operands()[0]), to_string(violation), violation.name});
  }
  report(found);
  return arguments.flag("strict") && !found.empty() ? static_cast<int>(Failure::kInput) : 0;
}

}  // namespace panelc
