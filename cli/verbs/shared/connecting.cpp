#include "cli/verbs/shared/connecting.h"

#include "cli/terminal/console.h"
#include "cli/terminal/progress_bar.h"
#include "cli/terminal/terminal.h"
#include "core/text/unicode.h"
#include "uploader/upload/unfinished.h"

namespace panelc {
namespace {

int read_retries(Arguments& arguments) {
  return arguments.integer("retries", 0, 20).value_or(3);
}

}  // namespace

Options port_options(bool several) {
  return {{"port", "PORT",
           "/dev/ttyUSB0, usb:VID:PID, serial:NUMBER, at:POSITION, /dev/i2c-1[@0x27], "
           "/dev/spidev0.0[,dc=CHIP:LINE] or sim:DIR (default: $PANELC_PORT)",
           several},
          {"dtr", "on|off", "set this line after opening"},
          {"rts", "on|off", "set this line after opening"},
          {"settle", "MS", "wait this long after opening"},
          {"write_only", "", "the module's output is not wired, so expect no answers"}};
}

Options upload_options() {
  return {{"baud", "N", "the rate to upload at (default: $PANELC_BAUD, or the module's highest)"},
          {"pacing", "KIND", "chunks (default), or xon, which is faster on a flash chip"},
          {"retries", "N",
           "how often to write a bad sector, or send what an I2C module refuses, again (default 3)"},
          {"set", "NAME=VALUE", "a value for the bundle's {NAME}", true},
          {"secret", "NAME", "keep this value out of records, traces and messages", true},
          {"require_verified", "", "fail a module that cannot be read back"},
          {"kept", "restore|discard", "what to do with kept areas that were saved before a cut"}};
}

PortOptions read_port_options(Arguments& arguments) {
  arguments.default_from_environment("port", "PANELC_PORT");
  const auto level = [](const Value& value) { return value.boolean(); };
  return {{arguments.get("dtr", level), arguments.get("rts", level),
           std::chrono::milliseconds(arguments.integer("settle", 0, 60'000).value_or(0))},
          arguments.flag("write_only"),
          read_retries(arguments)};
}

UploadOptions read_upload_options(Arguments& arguments) {
  arguments.default_from_environment("baud", "PANELC_BAUD");
  constexpr Named<Pacing> kPacings[] = {{"chunks", Pacing::kChunks}, {"xon", Pacing::kXon}};
  const auto pacing = arguments.get("pacing", [&](const Value& value) { return value.choice(kPacings); });
  return {.baud = arguments.integer("baud", 50, 4'000'000),
          .pacing = pacing.value_or(Pacing::kChunks),
          .retries = read_retries(arguments),
          .stop = &catch_interrupts()};
}

KeptChoice read_kept_choice(Arguments& arguments) {
  constexpr Named<KeptChoice> kChoices[] = {{"restore", KeptChoice::kRestore},
                                            {"discard", KeptChoice::kDiscard}};
  const auto chosen = arguments.get("kept", [&](const Value& value) { return value.choice(kChoices); });
  return chosen.value_or(KeptChoice::kUndecided);
}

std::set<std::string> read_value_flag(const Arguments& arguments, std::string_view flag) {
  std::set<std::string> names;
  for (const std::string& name : arguments.all(flag)) names.insert(normal_name(name));
  return names;
}

UnitValues read_unit_values(const Arguments& arguments) {
  UnitValues values;
  for (const auto& [name, value] : arguments.pairs("set")) values[normal_name(name)] = compose_accents(value);
  return values;
}

Path read_bundle_operand(const Arguments& arguments) {
  const std::string& operand = arguments.operands()[0];
  Path path = operand;
  const std::string extension = to_lower(path.extension());
  const bool may_be_value = arguments.flag("set") || operand.find('=') != std::string::npos;
  if (!may_be_value || extension == ".panel" || extension == ".yaml" || extension == ".yml" || exists(path))
    return path;
  throw UsageError(
      "no bundle is named; give its file, and write each value as --set NAME=VALUE, without spaces");
}

Bundle load_bundle(const Path& path) {
  return read_bundle(read_file(path), location_of(path));
}

void with_session(const PortName& port, const Device& device, const Settings& settings,
                  const PortOptions& options, const std::function<void(Session&)>& work) {
  const std::unique_ptr<Link> link = open_port(port, device, settings, options);
  Session session(*link, device, options.write_only);
  try {
    work(session);
  } catch (const Error& error) {
    // Closing waits for the wire, which a broken link may never clear. A simulated module must still be
    // saved.
    if (error.failure() != Failure::kLink || port.is_simulated()) link->close();
    throw;
  }
  const WarningName kind = port.is_simulated() ? WarningName("simulator") : WarningName("resent");
  for (const std::string& remark : link->close()) warn(kind, remark);
}

void with_uploader(const PortName& port, Session& session, UploadOptions options,
                   const std::function<void(Uploader&)>& work) {
  const UnfinishedUpload unfinished(port);
  ProgressBar bar;
  if (!options.cut_off_at) options.cut_off_at = unfinished.earlier_rate();
  if (!port.is_dry_run()) options.on_progress = [&](const Progress& progress) { bar.show(progress); };
  Uploader uploader(session, options);
  unfinished.begin(uploader.rate());
  try {
    work(uploader);
    uploader.disconnect();
  } catch (const Error& error) {
    if (error.failure() != Failure::kLink) uploader.disconnect();
    if (error.failure() != Failure::kLink || !uploader.may_be_within_write()) unfinished.end();
    throw;
  }
  unfinished.end();
}

void show_screen(Session& session, const Bundle& bundle, const NamedStream& screen) {
  const Assembler& assembler = session.backend().assembler();
  session.note("show " + screen.name);
  session.play_all(assembler.for_link(bundle.start));
  session.play_all(assembler.for_link(screen.stream));
  if (session.baud() != bundle.device.baud) {
    session.play_all(session.backend().programmer().change_rate(bundle.device.baud));
  }
}

const NamedStream& find_screen(const Bundle& bundle, const std::string& name) {
  if (const NamedStream* const screen = find_named(bundle.screens, name)) return *screen;
  throw UsageError("{} has no screen '{}'; {}", bundle.name, name,
                   bundle.screens.empty() ? "it has none" : suggest(name, names_in(bundle.screens)));
}

}  // namespace panelc
