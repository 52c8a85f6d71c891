#include "uploader/upload/memory_reader.h"

#include <utility>

namespace panelc {
namespace {

// Each of these sizes trades the cost of asking against what is read in vain after a fault or a difference.
constexpr int kShortestRead = 64;
constexpr int kComparedAtOnce = 1024;
constexpr int kAgreedAtOnce = 256;

// So that a line that damages every reply cannot keep us for ever.
constexpr int kMostReadings = 12;

}  // namespace

bool is_erased(ByteView bytes) {
  return std::ranges::all_of(bytes, [](uint8_t byte) { return byte == kErasedByte; });
}

std::string to_string(const Mismatch& mismatch) {
  if (mismatch.is_secret) return fmt::format("the secret in {} does not read back", mismatch.memory);
  return fmt::format("{} address 0x{:06X} ({}) reads 0x{:02X} instead of 0x{:02X}", mismatch.memory,
                     mismatch.address, mismatch.label, mismatch.found, mismatch.wanted);
}

std::string label_of(const Region& region) {
  if (region.role == Role::kData) return region.memory;
  return fmt::format("{} {}", name_of(region.role, kRoles), region.label);
}

/// On a bus, a module says only what it is asked for.
bool MemoryReader::is_still_talking() {
  Link& link = session_.link();
  return link.kind() == LinkKind::kUart && link.read(session_.reply_time(2));
}

/// Any input ends a reply, and the greeting's pause lets what is on its way arrive, to be thrown away.
void MemoryReader::fall_silent() {
  session_.play(session_.backend().programmer().greet());
}

Bytes MemoryReader::read(const Memory& memory, int address, int size) {
  const Activity activity = progress_.activity();
  Bytes bytes;
  for (int overruns = 0; count_of(bytes) < size;) {
    progress_.begin(activity);
    const int count = std::min({memory.piece, longest_read_, size - count_of(bytes)});
    const Query query = session_.backend().programmer().read({memory.name, address + count_of(bytes), count});
    const std::optional<Bytes> reply = session_.ask(query);
    if (reply && is_still_talking()) {
      if (++overruns == kMostReadings) throw LinkError("the module's answers are too long; check the cable");
      fall_silent();
    } else if (reply) {
      overruns = 0;
      append(bytes, *reply);
      progress_.advance(session_.reply_time(query.reply_size));
      connection_.note_success();
    } else {
      // On a noisy line a short answer has a better chance.
      longest_read_ = std::max(kShortestRead, std::min(longest_read_, query.reply_size) / 4);
      connection_.recover();
      progress_.begin(activity);
    }
  }
  return bytes;
}

Bytes MemoryReader::read_until_agreed(const Memory& memory, int address, int size) {
  Bytes bytes = read(memory, address, size);
  Bytes again = read(memory, address, size);
  for (int offset = 0; offset < size; offset += kAgreedAtOnce) {
    const int count = std::min(kAgreedAtOnce, size - offset);
    const std::span<uint8_t> earlier = std::span(bytes).subspan(offset, count);
    const std::span<uint8_t> later = std::span(again).subspan(offset, count);
    for (int readings = 2; !std::ranges::equal(earlier, later); ++readings) {
      if (readings == kMostReadings) throw LinkError("the module's answers keep changing; check the cable");
      // An adapter that holds bytes back can hide a reply that was too long.
      if (readings == 2) fall_silent();
      std::ranges::copy(later, earlier.begin());
      std::ranges::copy(read(memory, address + offset, count), later.begin());
    }
  }
  return bytes;
}

std::optional<Mismatch> MemoryReader::first_mismatch(const Memory& memory, const Region& region,
                                                     Expectation expectation) {
  for (int offset = 0; offset < count_of(region.bytes);) {
    const bool glance = expectation == Expectation::kDifferent && offset == 0;
    const int size = std::min(glance ? kGlance : kComparedAtOnce, count_of(region.bytes) - offset);
    const int address = region.address + offset;
    const ByteView wanted = ByteView(region.bytes).subspan(offset, size);

    Bytes found = read(memory, address, size);
    for (int readings = 1; expectation == Expectation::kSame && readings < kMostReadings; ++readings) {
      if (std::ranges::equal(found, wanted)) break;
      const Bytes earlier = std::exchange(found, read(memory, address, size));
      if (found == earlier) break;
    }
    const auto [differs, instead] = std::ranges::mismatch(found, wanted);
    if (differs != found.end()) {
      return Mismatch{memory.name, address + static_cast<int>(differs - found.begin()), label_of(region),
                      *differs, *instead};
    }
    offset += size;
  }
  return std::nullopt;
}

}  // namespace panelc
