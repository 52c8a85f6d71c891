#include "cli/program.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/connecting.h"
#include "core/stream/trace.h"

namespace panelc {
namespace {

/// Fields without their values are left as they are in the module.
std::vector<Region> regions_for_unit(const Bundle& bundle, const UnitValues& values) {
  const std::vector<std::string> names = value_names(bundle.unit_slots);
  std::vector<std::string> lacking;
  std::ranges::copy_if(names, std::back_inserter(lacking),
                       [&](const std::string& name) { return !values.contains(name); });
  for (const auto& entry : values) {
    if (std::ranges::count(names, entry.first) > 0) continue;
    throw UsageError("the bundle has no {{{}}}; {}", entry.first,
                     names.empty() ? "leave out --set" : suggest(entry.first, names));
  }
  if (lacking.empty() || !values.empty()) return personalize(bundle.regions, bundle.unit_slots, values);
  warn("unit-values",
       fmt::format("the per-unit fields are not written; give --set {}=VALUE, or use 'panelc provision'",
                   lacking[0]));
  return bundle.regions;
}

Area area_to_dump(Arguments& arguments, const Programmer& programmer) {
  const std::vector<Memory> memories = programmer.memories();
  if (memories.empty()) throw InputError("this device has no memory to dump");
  const Memory& memory =
      memories[arguments.get("memory", [&](const Value& value) { return value.one_of(names_in(memories)); })
                   .value_or(0)];
  const int address = arguments.integer("address", 0, memory.size - 1).value_or(0);
  return {memory.name, address,
          arguments.integer("length", 1, memory.size - address).value_or(memory.size - address)};
}

std::string describe(const UploadResult& result, bool verify_only) {
  if (result.written + result.already_right + result.unverified == 0)
    return "the bundle stores nothing in the module";
  if (verify_only) {
    return result.verified()
               ? fmt::format("verified: {} bytes are right", result.already_right)
               : fmt::format("not verified: {} bytes cannot be read back, and the other {} are right",
                             result.unverified, result.already_right);
  }
  return fmt::format("{}: {} bytes written{}{}{}{}", result.verified() ? "verified" : "written, not verified",
                     result.written,
                     result.already_right > 0 ? fmt::format(", {} already right", result.already_right) : "",
                     result.verified() ? "" : fmt::format(", {} cannot be read back", result.unverified),
                     result.retries > 0 ? fmt::format(", {} retries", result.retries) : "",
                     result.fell_back ? ", fell back to 64-byte pacing" : "");
}

int upload(Arguments& arguments) {
  const PortOptions port_options = read_port_options(arguments);
  UploadOptions options = read_upload_options(arguments);
  const bool dry_run = arguments.flag("dry_run");
  const bool verify_only = arguments.flag("verify_only");
  const bool dump = arguments.flag("dump");
  if (dry_run && (verify_only || dump)) throw UsageError("--dry-run reads no module; leave it out");
  // A dry run is an upload to a new simulated module.
  const std::string port = dry_run ? "sim:" : arguments.required("port");
  const Bundle bundle = load_bundle(arguments.operands()[0]);
  const NamedStream* const shown =
      arguments.flag("show") ? &find_screen(bundle, arguments.text("show")) : nullptr;
  const std::vector<Region> regions =
      dump ? std::vector<Region>() : regions_for_unit(bundle, read_unit_values(arguments));
  if (arguments.flag("recover"))
    options.cut_off_at = options.baud.value_or(Backend(bundle.device).programmer().upload_rate());

  UploadResult result;
  with_session(port, bundle.device, bundle.settings, port_options, [&](Session& session) {
    const Duration start = session.link().now();
    const auto save_trace = [&] {
      if (arguments.flag("trace")) deliver({{arguments.text("trace"), to_bytes(to_trace(session.trace()))}});
    };
    try {
      with_uploader(port, session, options, [&](Uploader& uploader) {
        if (dump)
          return deliver({{arguments.text("dump"),
                           uploader.read(area_to_dump(arguments, session.backend().programmer()))}});
        result = verify_only ? uploader.verify(regions) : uploader.write(regions, bundle.settings);
      });
      if (shown) show_screen(session, bundle, *shown);
    } catch (const Error&) {
      save_trace();
      throw;
    }
    save_trace();
    const std::string time = format_duration(session.link().now() - start);
    say(dump      ? fmt::format("wrote {}", arguments.text("dump"))
        : dry_run ? fmt::format("dry run: a new {} would take {} bytes in {}", bundle.device.name,
                                result.written, time)
                  : fmt::format("{} ({})", describe(result, verify_only), time));
  });
  if (is_simulated(port) && !dry_run)
    say(fmt::format("the simulated module shows {0}/screen.png now, and {0}/boot.png after a power cycle",
                    port.substr(4)));
  return verify_only && !result.verified() ? static_cast<int>(Failure::kVerification) : 0;
}

Options upload_flags() {
  return port_options() + upload_options() +
         Options{{"show", "SCREEN", "draw this screen afterwards"},
                 {"dry_run", "", "touch no module; with --trace, show the plan"},
                 {"trace", "FILE", "write down all that is sent; - for standard output"},
                 {"verify_only", "", "compare, and write nothing"},
                 {"recover", "", "first end a write that was cut off, on a module that cannot answer"},
                 {"dump", "FILE", "read the module's memory into this file, and write nothing"},
                 {"memory", "NAME", "for --dump: flash (default) or eeprom"},
                 {"address", "N", "for --dump: where to start"},
                 {"length", "N", "for --dump: how many bytes"}};
}

}  // namespace

constinit const Verb kUploadVerb{
    .name = "upload",
    .summary = "write a bundle into a module, and read it back where that can be done",
    .usage = "FILE.panel --port PORT [OPTIONS]",
    .example = "out/thermostat.panel --port /dev/ttyUSB0 --show home",
    .fewest_operands = 1,
    .most_operands = 1,
    .options = upload_flags,
    .run = upload};

}  // namespace panelc
