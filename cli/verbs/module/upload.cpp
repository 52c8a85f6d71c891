// panelc upload: writes, compares or reads the memories of one module.

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/connecting.h"
#include "core/stream/trace.h"
#include "uploader/upload/keeping/held_values.h"
#include "uploader/upload/keeping/kept_file.h"
#include "uploader/upload/keeping/secrecy.h"
#include "uploader/upload/keeping/slot_values.h"

namespace panelc {
namespace {

/// Takes --secret into the bundle, and tries --set on it before any port is opened.
void apply_value_flags(const Arguments& arguments, const UnitValues& values, Bundle& bundle) {
  bundle.rules.add({.secret = read_value_flag(arguments, "secret")});
  bundle.unit_slots = with_secrets(bundle.unit_slots, bundle.rules);
  const std::vector<std::string> names = value_names(bundle.unit_slots);
  for (const auto& entry : values) require_value_name(entry.first, "--set", names, bundle.rules);
  for (const std::string& name : bundle.rules.secret)
    require_value_name(name, "--secret", names, bundle.rules);
  if (arguments.flag("blank") && !values.empty())
    throw UsageError("--blank writes no values; leave out --set");
  require_one_value_each(values, bundle.rules.secret);
  for (const UnitSlot& slot : bundle.unit_slots) require_fit(slot, values, bundle.rules.secret);
  personalize_where_known(bundle, values);
}

/// What --set gives. Values that are not given are those that the module has.
struct GivenValues {
  UnitValues values;
  bool are_all_required = false;
};

std::vector<Region> regions_for_unit(const Bundle& bundle, const GivenValues& given, Uploader& uploader) {
  uploader.connect();
  const HeldValues held = read_held_values(bundle, given.values, uploader.before_writing());
  if (!held.kept.empty()) say("the module keeps its " + join(held.kept, ", "));
  if (held.lacking.empty() || (!given.values.empty() && held.kept.empty())) {
    return personalize(bundle.regions, bundle.unit_slots, held.values);
  }
  if (given.are_all_required) {
    throw VerificationError(
        "no {0} can be read from the module, and --require-verified is given; give --set {0}=VALUE, or "
        "--blank to "
        "write no values. Nothing was written",
        held.lacking[0]);
  }
  warn("unit-values",
       fmt::format("the per-unit fields are not written{}; give --set {}=VALUE, or use 'panelc provision'",
                   held.is_blank ? "" : ", and cannot be read to keep them and their checksum right",
                   held.lacking[0]));
  return personalize_where_known(bundle, held.values);
}

UploadResult verify_unit(const Bundle& bundle, const GivenValues& given, Uploader& uploader) {
  try {
    return uploader.verify(regions_for_unit(bundle, given, uploader));
  } catch (const UnsoundValues& error) {
    throw VerificationError("verification failed: {}", error.what());
  }
}

UploadResult write_unit(const Bundle& bundle, const std::vector<Region>& regions, const PortName& port,
                        KeptChoice choice, Uploader& uploader) {
  const std::string caveat = uploader.programmer().caveat(regions);
  if (!caveat.empty()) say("note: " + caveat);
  uploader.connect();
  KeptFile file(port, uploader);
  const UploadResult result = file.write(regions, bundle.settings, choice);
  if (file.restores())
    say("the kept areas have been put back as they were before the upload that was cut off");
  return result;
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

enum class UploadTask { kWrite, kDryRun, kVerify, kDump };

UploadTask read_task(const Arguments& arguments) {
  if (arguments.flag("dry_run")) {
    if (arguments.flag("verify_only") || arguments.flag("dump")) {
      throw UsageError("--dry-run reads no module; leave it out");
    }
    return UploadTask::kDryRun;
  }
  if (arguments.flag("dump")) return UploadTask::kDump;
  return arguments.flag("verify_only") ? UploadTask::kVerify : UploadTask::kWrite;
}

std::string describe_verification(const UploadResult& result) {
  if (result.verified()) return fmt::format("verified: {} bytes are right", result.already_right);
  return fmt::format("not verified: {} bytes cannot be read back, and the other {} are right",
                     result.unverified, result.already_right);
}

std::string describe_write(const UploadResult& result) {
  std::string text = fmt::format("{}: {} bytes written",
                                 result.verified() ? "verified" : "written, not verified", result.written);
  if (result.already_right > 0) text += fmt::format(", {} already right", result.already_right);
  if (!result.verified()) text += fmt::format(", {} cannot be read back", result.unverified);
  if (result.retries > 0) text += fmt::format(", {} retries", result.retries);
  if (result.fell_back) text += ", fell back to 64-byte pacing";
  return text;
}

std::string describe_upload(UploadTask task, const UploadResult& result, const Device& device,
                            Duration duration) {
  const std::string time = format_duration(duration);
  if (task == UploadTask::kDryRun) {
    return fmt::format("dry run: a new {} would take {} bytes in {}", device.name, result.written, time);
  }
  if (result.written + result.already_right + result.unverified == 0) {
    return fmt::format(
        "{}the bundle stores nothing in the module, which {} ({})",
        result.verified() ? "" : "not verified: ", result.verified() ? "answers" : "cannot answer", time);
  }
  return fmt::format(
      "{} ({})", task == UploadTask::kVerify ? describe_verification(result) : describe_write(result), time);
}

/// Writes --trace after `work`, also when that fails, which is when it is most wanted.
void with_trace(const Arguments& arguments, const Session& session, const std::function<void()>& work) {
  const auto save = [&] {
    if (arguments.flag("trace")) deliver({{arguments.text("trace"), to_bytes(to_trace(session.trace()))}});
  };
  try {
    work();
  } catch (const Error&) {
    save();
    throw;
  }
  save();
}

int upload(Arguments& arguments) {
  const PortOptions port_options = read_port_options(arguments);
  UploadOptions options = read_upload_options(arguments);
  const UploadTask task = read_task(arguments);
  const PortName port =
      task == UploadTask::kDryRun ? PortName::dry_run() : PortName(arguments.required("port"));
  Bundle bundle = load_bundle(read_bundle_operand(arguments));
  const NamedStream* const shown =
      arguments.flag("show") ? &find_screen(bundle, arguments.text("show")) : nullptr;
  const UnitValues values = task == UploadTask::kDump ? UnitValues() : read_unit_values(arguments);
  const KeptChoice kept = read_kept_choice(arguments);
  apply_value_flags(arguments, values, bundle);
  options.kept = bundle.kept;
  options.secret = secret_areas(bundle.unit_slots);
  if (arguments.flag("blank")) bundle.unit_slots.clear();
  if (arguments.flag("recover")) {
    options.cut_off_at = options.baud.value_or(Backend(bundle.device).programmer().upload_rate());
  }

  const GivenValues given{values, task != UploadTask::kDryRun && arguments.flag("require_verified")};
  UploadResult result;
  with_session(port, bundle.device, bundle.settings, port_options, [&](Session& session) {
    const auto do_task = [&](Uploader& uploader) {
      if (task == UploadTask::kDump) {
        deliver({{arguments.text("dump"),
                  uploader.read(area_to_dump(arguments, session.backend().programmer()))}});
      } else if (task == UploadTask::kVerify) {
        result = verify_unit(bundle, given, uploader);
      } else {
        result = write_unit(bundle, regions_for_unit(bundle, given, uploader), port, kept, uploader);
      }
    };
    const Duration start = session.link().now();
    with_trace(arguments, session, [&] {
      with_uploader(port, session, options, do_task);
      if (shown) show_screen(session, bundle, *shown);
    });
    const Duration duration = session.link().now() - start;
    say(task == UploadTask::kDump ? "wrote " + arguments.text("dump")
                                  : describe_upload(task, result, bundle.device, duration));
  });

  if (port.is_simulated() && task != UploadTask::kDryRun) {
    say(fmt::format("the simulated module shows {0}/screen.png now, and {0}/boot.png after a power cycle",
                    port.subject()));
  }
  if (task == UploadTask::kVerify && !result.verified()) return static_cast<int>(Failure::kVerification);
  if (task == UploadTask::kWrite && arguments.flag("require_verified") && !result.verified()) {
    throw VerificationError(
        "the module could not be read back, and --require-verified is given; wire its output");
  }
  return 0;
}

Options upload_flags() {
  return port_options() + upload_options() +
         Options{{"show", "SCREEN", "draw this screen afterwards"},
                 {"dry_run", "", "touch no module; with --trace, show the plan"},
                 {"trace", "FILE", "write down all that is sent; - for standard output"},
                 {"verify_only", "", "compare, and write nothing"},
                 {"blank", "", "write no per-unit values, and do not keep those that the module has"},
                 {"recover", "", "first end a write that was cut off, on a module that cannot answer"},
                 {"dump", "FILE", "read the module's memory into this file, and write nothing"},
                 {"memory", "NAME", "for --dump: flash (default) or eeprom"},
                 {"address", "N", "for --dump: where to start"},
                 {"length", "N", "for --dump: how many bytes"}};
}

}  // namespace

Verb upload_verb() {
  return {.name = "upload",
          .summary = "write a bundle into a module, and read it back where that can be done",
          .usage = "FILE.panel --port PORT [OPTIONS]",
          .example = "out/thermostat.panel --port /dev/ttyUSB0 --show home",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = upload_flags(),
          .run = upload};
}

}  // namespace panelc
