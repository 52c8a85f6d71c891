// What every entry of the catalogue must do. Its screens are tested in e2e/building/test_scenes.py.
#include <random>

#include "backends/bundle/write_order.h"
#include "tests/support/helpers.h"

namespace panelc {
namespace {

class Conformance : public testing::TestWithParam<std::string> {
 protected:
  /// The entry with each firmware at which something changes.
  static std::vector<Device> variants() {
    if (device(GetParam()).firmwares.empty()) return {device(GetParam())};
    std::vector<Device> all;
    for (const char* const firmware : {"2.8", "2.9", "3.2", "3.3", "4.0", "6.1", "7.0"}) {
      all.push_back(device(
          GetParam(), fmt::format("{{firmware: {}, quirks: {{escape_opcodes: understood}}}}", firmware)));
    }
    return all;
  }
};

TEST_P(Conformance, StartsWithoutAViolationOnEachLink) {
  for (const Device& model : variants()) {
    for (const LinkKind link : model.links) {
      Settings settings = default_settings(model);
      settings.link = link;
      EXPECT_THAT(violations(*after(model, Backend(model, settings).start())), IsEmpty());
    }
  }
}

TEST_P(Conformance, LeavesWaitAndRawToTheHost) {
  const Stream stream = assemble(device(GetParam()), "wait 7; raw <01 02>");
  EXPECT_EQ(stream.front(), Event(Wait{7ms}));
  EXPECT_EQ(sent_bytes(stream), hex("01 02"));
}

TEST_P(Conformance, KeepsWhatIsInstalledOverAPowerCycle) {
  for (const Device& model : variants()) {
    const Backend backend(model);
    std::vector<Region> regions;
    for (const Memory& memory : backend.programmer().memories()) {
      const int size = std::min(memory.size, 100);
      if (memory.name != "flash" || backend.programmer().storage().screens) {
        regions.push_back({memory.name, memory.size - size, Bytes(size, 'k')});
      }
    }
    Stream stream = backend.start();
    append(stream, install_stream(backend.programmer(), regions, backend.settings()));
    const auto module = after(model, stream);
    module->power_on();
    EXPECT_THAT(violations(*module), IsEmpty());
    for (const Region& region : regions) {
      EXPECT_EQ(to_bytes(ByteView(module->memories[region.memory]).subspan(region.address)), region.bytes);
    }
  }
}

int random_operand(const CommandSpec& spec, const Operand& operand, std::mt19937& random) {
  // Chance would never match a picture's size to its payload, nor hit a valid rate.
  if (!spec.payload.empty() && (operand.name == "width" || operand.name == "height")) return 2;
  if (operand.name == "baud") return 19200;
  return operand.min + static_cast<int>(random() % (std::min(operand.max, 2000) - operand.min + 1));
}

/// With random operands, and the first random payload of a likely length that the assembler takes.
std::optional<Command> random_command(const Assembler& assembler, const CommandSpec& spec,
                                      std::mt19937& random) {
  for (int attempt = 0; attempt < 2000; ++attempt) {
    Command command{std::string(spec.name)};
    for (const Operand& operand : spec.operands) {
      command.operands.push_back(random_operand(spec, operand, random));
    }
    for (const int size :
         spec.payload.empty() ? std::vector{0} : std::vector{1, 2, 4, 8, 12, 32, 96, 768, 0}) {
      command.payload.clear();
      for (int i = 0; i < size; ++i) {
        command.payload.push_back(low_byte(size == 32 ? 3 * i : 'b' + random() % 15));
      }
      // Where a payload has two parts, a zero stands between them.
      if (attempt % 2 == 1 && size > 2) command.payload[1] = 0;
      if (error_of([&] { assembler.assemble({command}); }) == "no error") return command;
    }
  }
  return std::nullopt;
}

/// These stand for other commands, for half of one, or for a pin.
bool is_no_command_of_the_chip(const Device& model, const CommandSpec& spec) {
  if (model.family == "hd44780") return spec.name == "nibble" || spec.name == "backlight";
  return spec.name == "tone" || spec.name == "wake" || spec.name == "reset";
}

/// What the simulator should list for a command that is sent by itself.
std::vector<std::string> listing_of(const Device& model, const Command& command) {
  const bool is_extended = command.name == "vop" || command.name == "bias" || command.name == "temperature";
  if (model.family == "pcd8544" && is_extended)
    return {"function 0 0 1", to_string(command), "function 0 0 0"};
  return {to_string(command)};
}

TEST_P(Conformance, EveryCommandSurvivesEncodingAndDisassembly) {
  std::mt19937 random(1);
  for (const Device& model : variants()) {
    const Backend backend(model);
    const auto module = make_simulator(model);
    for (const CommandSpec& spec : backend.assembler().specs()) {
      if (is_no_command_of_the_chip(model, spec)) continue;
      if (!backend.assembler().refusal(spec, Dialect::kLive).empty()) continue;
      if ((spec.name == "SSS" || spec.name == "SUF") && !backend.programmer().storage().start_screen) {
        continue;
      }
      for (const bool compact : {false, true}) {
        const std::optional<Command> command = random_command(backend.assembler(), spec, random);
        ASSERT_TRUE(command) << spec.name;
        module->memories = make_simulator(model)->memories;
        module->power_on();
        VirtualHost host(*module);
        // Only its start tells an HD44780 that bytes come in halves.
        if (model.family == "hd44780") host.play(backend.start());
        std::vector<std::string> seen;
        module->on_step = [&](const Step& step) {
          if (!step.stored) seen.push_back(to_string(step.command));
        };
        host.play(backend.assembler().assemble({*command}, compact));
        host.settle();
        module->end_of_input();
        module->on_step = nullptr;
        EXPECT_EQ(seen, listing_of(model, *command)) << model.firmware;
        EXPECT_EQ(parse_commands(to_string(*command)), Commands{*command});
      }
    }
  }
}

/// Bursts that start like commands and go on at random, with a power cycle now and then.
void send_random_bytes(Simulator& module, std::span<const CommandSpec> specs, std::mt19937& random) {
  VirtualHost host(module);
  for (int burst = 0; burst < 300; ++burst) {
    const CommandSpec& spec = specs[random() % specs.size()];
    Send send{random() % 2 ? to_bytes(spec.name) : Bytes{low_byte(spec.code)}};
    for (int left = random() % 12; left > 0; --left) {
      send.bytes.push_back(low_byte(random() % 4 ? random() % 40 : random()));
    }
    if (module.device().links[0] == LinkKind::kSpi) {
      send.wire = random() % 4 ? Wire::kSpiCommand : Wire::kSpiData;
    }
    host.send(send);
    host.wait(3ms);
    if (burst % 20 == 0) module.power_on(host.now());
  }
}

Stream first_pattern(const Backend& backend) {
  const Family& family = family_of(backend.device());
  const std::vector<TestPattern> patterns = family.test_card(backend);
  return patterns.empty() ? family.complaints(backend).front().draw() : patterns.front().stream;
}

TEST_P(Conformance, NamesWhatIsWrongWithRandomBytesAndIsAsNewAfterAPowerCycle) {
  std::mt19937 random(2);
  for (const Device& model : variants()) {
    const Backend backend(model);
    const auto module = make_simulator(model);
    send_random_bytes(*module, backend.assembler().specs(), random);
    EXPECT_THAT(violations(*module), Not(IsEmpty()));

    Stream drawing = backend.start();
    append(drawing, first_pattern(backend));
    const Image wanted = after(model, drawing)->screen();
    ASSERT_FALSE(wanted == make_simulator(model)->screen());

    // What the random bytes stored would rightly outlast the power cycle.
    module->memories = make_simulator(model)->memories;
    module->power_on();
    module->start_counting();
    VirtualHost host(*module);
    host.play(drawing);
    host.settle();
    module->end_of_input();
    EXPECT_THAT(violations(*module), IsEmpty());
    EXPECT_TRUE(module->screen() == wanted);
  }
}

INSTANTIATE_TEST_SUITE_P(Catalogue, Conformance, testing::ValuesIn(catalogue_names()),
                         [](const auto& entry) { return replace_all(entry.param, "-", "_"); });

}  // namespace
}  // namespace panelc
