// panelc send: commands typed by hand, for trying a module out.

#include <utility>

#include "cli/options/arguments.h"
#include "cli/terminal/console.h"
#include "cli/verbs/shared/connecting.h"
#include "core/stream/trace.h"

namespace panelc {
namespace {

Commands read_commands(const Arguments& arguments) {
  std::string text = join(arguments.operands(), "\n");
  Diagnostics diagnostics;
  if (arguments.flag("file")) text += '\n' + read_text_file(arguments.text("file"), diagnostics)->text;
  Commands commands = parse_commands(text);
  if (commands.empty()) throw UsageError("there are no commands; give them in quotes, or with --file");
  return commands;
}

/// Commands up to a question go together, since how one is spelt or paced can depend on those before it.
void converse(Session& session, const Commands& commands, Duration patience, bool answers) {
  const Assembler& assembler = session.backend().assembler();
  Commands batch;
  for (const Command& command : commands) {
    batch.push_back(command);
    const int reply_size = assembler.reply_size(command);
    if (reply_size == 0 || !answers) continue;
    batch.pop_back();
    session.play_all(assembler.assemble(std::exchange(batch, {})));
    const std::optional<Bytes> reply = session.ask({assembler.assemble({command}), reply_size, patience});
    if (!reply) {
      throw LinkError("no answer to '{}'; check that the module's output is wired, or raise --timeout",
                      to_string(command));
    }
    print(fmt::format("{}: {}\n", to_string(command), assembler.describe_reply(command, *reply)));
  }
  session.play_all(assembler.assemble(batch));
}

int send(Arguments& arguments) {
  const PortOptions options = read_port_options(arguments);
  const Device device = arguments.device();
  const Commands commands = read_commands(arguments);
  const bool dry_run = arguments.flag("dry_run");
  const Duration patience =
      std::chrono::milliseconds(arguments.integer("timeout", 1, 600'000).value_or(5000));
  const std::optional<int> baud = arguments.integer("baud", 50, 4'000'000);
  Settings settings = default_settings(device);
  settings.link = arguments.get("link", [](const Value& value) { return value.choice(kLinkKinds); })
                      .value_or(settings.link);
  if (std::ranges::count(device.links, settings.link) == 0) {
    throw UsageError("{} has no such link; leave out --link", device.name);
  }

  const PortName port = dry_run ? PortName::dry_run() : PortName(arguments.required("port"));
  with_session(port, device, settings, options, [&](Session& session) {
    // Nothing is sent unless all of it is good.
    session.backend().assembler().assemble(commands);
    if (baud) session.set_baud(*baud);
    if (arguments.flag("start")) session.play_all(session.backend().start());
    const bool answers = !dry_run && !options.write_only && session.link().can_read();
    converse(session, commands, patience, answers);
    if (dry_run || arguments.flag("trace")) {
      deliver({{arguments.text("trace", "-"), to_bytes(to_trace(session.trace()))}});
    }
  });
  return 0;
}

Options send_flags() {
  return device_options() + port_options() +
         Options{{"file", "FILE", "read the commands from here; - for standard input"},
                 {"start", "", "send the device's power-up sequence first"},
                 {"baud", "N", "the rate that the module is at now"},
                 {"link", "KIND", "uart, i2c or spi, for a simulated module"},
                 {"timeout", "MS", "how long to wait for a reply (default 5000)"},
                 {"dry_run", "", "print the trace, and touch no module"},
                 {"trace", "FILE", "write down all that is sent"}};
}

}  // namespace

Verb send_verb() {
  return {.name = "send",
          .summary = "send readable commands to a module, and print its replies",
          .usage = "COMMANDS... --device NAME --port PORT [OPTIONS]",
          .example = "'CL; TT \"Hello\"; RDBAT' --device digole-color-160x128-flash --port /dev/ttyUSB0",
          .most_operands = INT32_MAX,
          .options = send_flags(),
          .run = send};
}

}  // namespace panelc
