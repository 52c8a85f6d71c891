#include "backends/families/tft/simulator/frame_memory.h"

#include <utility>

namespace panelc::tft {
namespace {

size_t group_size(Depth depth) {
  return depth == Depth::k565 ? 2 : 3;
}

Rgb from_444(int red, int green, int blue) {
  return {widen_level(red & 15, 4), widen_level(green & 15, 4), widen_level(blue & 15, 4)};
}

Rgb from_565(int value) {
  return {widen_level(value >> 11 & 31, 5), widen_level(value >> 5 & 63, 6), widen_level(value & 31, 5)};
}

Rgb from_666(const uint8_t* bytes) {
  return {widen_level(bytes[0] >> 2, 6), widen_level(bytes[1] >> 2, 6), widen_level(bytes[2] >> 2, 6)};
}

}  // namespace

void FrameMemory::begin_write(const WriteSetup& setup, bool resumes) {
  setup_ = setup;
  reach_ = cells_.size();
  origin_ = 0;
  stride_ = {1, cells_.width()};
  if (setup.address_mode & kColumnsReversed) {
    origin_ += cells_.width() - 1;
    stride_.x = -stride_.x;
  }
  if (setup.address_mode & kRowsReversed) {
    origin_ += (cells_.height() - 1) * cells_.width();
    stride_.y = -stride_.y;
  }
  if (setup.address_mode & kAxesExchanged) {
    reach_ = reach_.transposed();
    std::swap(stride_.x, stride_.y);
  }
  started_group_.clear();
  faults_ = {};
  if (resumes) return;
  pointer_ = setup.first;
  is_window_full_ = false;
}

void FrameMemory::write(ByteView bytes) {
  const size_t group = group_size(setup_.depth);
  if (!started_group_.empty()) {
    const size_t taken = std::min(bytes.size(), group - started_group_.size());
    append(started_group_, bytes.first(taken));
    bytes = bytes.subspan(taken);
    if (started_group_.size() < group) return;
    write_groups(started_group_);
    started_group_.clear();
  }
  const size_t whole = bytes.size() - bytes.size() % group;
  write_groups(bytes.first(whole));
  append(started_group_, bytes.subspan(whole));
}

WriteFaults FrameMemory::end_write() {
  // An odd number of 12-bit pixels ends in the middle of a byte.
  if (setup_.depth == Depth::k444 && started_group_.size() == 2) {
    put(from_444(started_group_[0] >> 4, started_group_[0], started_group_[1] >> 4));
  } else {
    faults_.half_pixel = !started_group_.empty();
  }
  started_group_.clear();
  return std::exchange(faults_, {});
}

void FrameMemory::write_groups(ByteView bytes) {
  const Depth depth = setup_.depth;
  for (size_t at = 0; at < bytes.size(); at += group_size(depth)) {
    const uint8_t* const group = &bytes[at];
    if (depth == Depth::k565) {
      put(from_565(group[0] << 8 | group[1]));
    } else if (depth == Depth::k666) {
      put(from_666(group));
    } else {
      put(from_444(group[0] >> 4, group[0], group[1] >> 4));
      put(from_444(group[1], group[2] >> 4, group[2]));
    }
  }
}

inline void FrameMemory::put(Rgb color) {
  if (is_window_full_) faults_.past_window = true;
  if (pointer_.x < reach_.width && pointer_.y < reach_.height) {
    cells_.row(0)[origin_ + pointer_.x * stride_.x + pointer_.y * stride_.y] = Rgba::opaque(color);
  } else {
    faults_.outside = true;
  }
  if (++pointer_.x <= setup_.last.x) return;
  pointer_.x = setup_.first.x;
  if (++pointer_.y <= setup_.last.y) return;
  pointer_.y = setup_.first.y;
  is_window_full_ = true;
}

Rgb FrameMemory::noise_at(Point cell) {
  // Any mixing will do that leaves no pattern for the eye. The factor is 2^32 over the golden ratio.
  constexpr uint32_t kFactor = 0x9E3779B1;
  uint32_t value = static_cast<uint32_t>(cell.y << 16 | cell.x) + 1;
  for (int round = 0; round < 3; ++round) value = (value ^ value >> 15) * kFactor;
  return from_565(static_cast<int>(value >> 16));
}

}  // namespace panelc::tft
