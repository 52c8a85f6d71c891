#pragma once

#include <random>
#include <utility>

#include "uploader/links/link.h"

namespace panelc {

/// Chances are for each byte, in either direction.
struct Faults {
  double drop = 0;
  double flip = 0;
  double extra = 0;
  double lose_xon = 0;
  std::optional<int> cut_after;  ///< The link dies once this many bytes have been sent.
};

/// Damages what passes through another link, the same way for the same seed.
class FaultyLink : public Link {
 public:
  FaultyLink(Link& inner, Faults faults, unsigned seed) : inner_(inner), faults_(faults), random_(seed) {}

  LinkKind kind() const override { return inner_.kind(); }
  int i2c_address() const override { return inner_.i2c_address(); }
  void wait(Duration time) override { inner_.wait(time); }
  void discard_input() override { inner_.discard_input(); }
  void set_baud(int rate) override { inner_.set_baud(rate); }
  Duration now() const override { return inner_.now(); }

  void send(const Send& send) override {
    Send damaged{{}, send.wire, send.address};
    for (const uint8_t byte : send.bytes) {
      if (sent == faults_.cut_after) {
        inner_.send(damaged);
        throw LinkError("the cable is pulled");
      }
      ++sent;
      if (happens(faults_.extra)) damaged.bytes.push_back(low_byte(random_()));
      if (!happens(faults_.drop)) damaged.bytes.push_back(maybe_flipped(byte));
    }
    inner_.send(damaged);
  }

  std::optional<uint8_t> read(Duration timeout) override {
    if (happens(faults_.extra)) return low_byte(random_());
    std::optional<uint8_t> byte = inner_.read(timeout);
    // An XON is a lone byte after a pause; within a reply, 17 is just data.
    const bool is_xon = byte == 17 && std::exchange(sent_at_last_read_, sent) != sent;
    sent_at_last_read_ = sent;
    if (byte && (happens(faults_.drop) || (is_xon && happens(faults_.lose_xon)))) byte = inner_.read(timeout);
    return byte ? std::optional(maybe_flipped(*byte)) : byte;
  }

  int sent = 0;

 private:
  bool happens(double chance) { return chance > 0 && random_() < chance * std::mt19937::max(); }
  uint8_t maybe_flipped(uint8_t byte) {
    return happens(faults_.flip) ? low_byte(byte ^ 1 << random_() % 8) : byte;
  }

  Link& inner_;
  Faults faults_;
  std::mt19937 random_;
  int sent_at_last_read_ = 0;
};

}  // namespace panelc
