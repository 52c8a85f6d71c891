#include "compiler/firmware/bytecode.h"

#include "core/text/c_source.h"
#include "runtime/panelc.h"

namespace panelc {
namespace {

class BytecodeWriter {
 public:
  BytecodeWriter(const Backend& backend, int largest)
      : has_dc_(backend.settings().link == LinkKind::kSpi && backend.emitter().has_dc_pin()),
        frames_(backend.settings().link == LinkKind::kI2c && backend.assembler().frames_transactions()),
        largest_(largest) {}

  void operator()(const Send& send) {
    // Any instruction ends a transaction.
    if (frames_ && is_in_transaction_) instruct(PANELC_OP_WAIT_US, 0);
    const int level = send.wire == Wire::kSpiData;
    if (has_dc_ && dc_ != level) {
      instruct(PANELC_OP_DC, level);
      dc_ = level;
    }
    if (frames_) make_room(count_of(send.bytes));
    for (const uint8_t byte : send.bytes) {
      make_room();
      Bytes& out = arrays_.back();
      if (!run_ || out[*run_] == PANELC_OP_MOST_BYTES) {
        run_ = out.size();
        out.push_back(0);
      }
      ++out[*run_];
      out.push_back(byte);
      is_in_transaction_ = true;
    }
  }

  void operator()(const Wait& wait) {
    constexpr int64_t kLongest = 0xFFFF;
    if (wait.time.count() <= kLongest) {
      instruct(PANELC_OP_WAIT_US, wait.time.count());
      return;
    }
    for (int64_t left = (wait.time.count() + 999) / 1000; left > 0; left -= kLongest) {
      instruct(PANELC_OP_WAIT_MS, std::min(left, kLongest));
    }
  }

  void operator()(const Await& await) { instruct(PANELC_OP_AWAIT, await.byte); }
  void operator()(const SetReset& reset) { instruct(PANELC_OP_RESET, reset.level); }
  void operator()(const Placeholder& placeholder) {
    Bytes& out = arrays_.back();
    out.insert(out.end(), {low_byte(PANELC_OP_BYTE + static_cast<int>(placeholder.spelling)),
                           low_byte(placeholder.argument)});
    const bool takes_bits = placeholder.spelling == Placeholder::kBits;
    append_big_endian(out, placeholder.offset, takes_bits ? 2 : 1);
    if (takes_bits)
      out.insert(out.end(), {low_byte(placeholder.shift + 4), placeholder.mask, placeholder.base});
    run_.reset();
    is_in_transaction_ = true;
  }
  void operator()(const Event& event) { std::visit(*this, event); }
  void operator()(const I2cRead&) {}
  void operator()(const SetBaud&) {}
  void operator()(const Note&) {}

  void instruct(int op, int64_t operand) {
    make_room();
    arrays_.back().push_back(low_byte(op));
    append_big_endian(arrays_.back(), operand, 2);
    run_.reset();
    is_in_transaction_ = false;
  }

  std::vector<Bytes> finish() {
    for (Bytes& array : arrays_) array.push_back(PANELC_OP_END);
    return std::move(arrays_);
  }

 private:
  void make_room(int bytes = 0) {
    // More than the longest instruction and the end mark.
    constexpr int kHeadroom = 8;
    if (count_of(arrays_.back()) + bytes + kHeadroom < largest_) return;
    arrays_.emplace_back();
    run_.reset();
  }

  bool has_dc_;
  bool frames_;
  int largest_;
  bool is_in_transaction_ = false;
  std::optional<int> dc_;  ///< The level of the D/C pin, once it has been set.
  std::vector<Bytes> arrays_{1};
  std::optional<size_t> run_;  ///< Where the count of the bytes being added stands.
};

}  // namespace

Bytes to_bytecode(const Template& stream, const Backend& backend) {
  BytecodeWriter writer(backend, INT32_MAX);
  for (const auto& piece : stream) std::visit(writer, piece);
  return writer.finish().front();
}

std::vector<Bytes> to_bytecode_arrays(const Stream& stream, const Backend& backend, bool drain) {
  BytecodeWriter writer(backend, kLargestAvrArray);
  for (const Event& event : stream) {
    // Just before the first bytes, so that it takes in what came during any wait for the module to start.
    if (drain && std::holds_alternative<Send>(event)) {
      writer.instruct(PANELC_OP_DRAIN, 0);
      drain = false;
    }
    writer(event);
  }
  return writer.finish();
}

}  // namespace panelc
