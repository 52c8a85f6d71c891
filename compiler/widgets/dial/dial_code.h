#pragma once

#include "compiler/widgets/dial/dial_keys.h"

namespace panelc {

/// An arc or a needle in the firmware. Each has one setter, and remembers a position on a path.
class DialCode : public WidgetCode {
 public:
  /// The path is that of the pen, `radius` from the centre.
  DialCode(SceneBuilder& builder, const Spot& spot, const DialKeys& keys, const Dial& dial, int radius,
           int thickness);

  /// The widget that it is the code of.
  static Widget widget_of(const std::shared_ptr<const DialCode>& code, const DialKeys& keys);

  WidgetData composed_data(const Widget& widget, const Canvas& canvas) const override;
  std::optional<Example> example(const BuiltWidget& built, HostFirmware& firmware) const override;
  std::vector<Example> trials(const BuiltWidget& built, HostFirmware& firmware) const override;
  std::vector<Control> controls(const BuiltWidget& built) const override;
  void write_c(CWidget& out) const override;

 protected:
  virtual GaugeSetter setter() const = 0;

  /// Adds the words that only its kind has, and returns what draws from them.
  virtual DrawFunction finish_data(WidgetDataWriter& out) const = 0;

  /// How it must look, worked out without the runtime.
  virtual Stain stain_at(int position) const = 0;

  const Dial& dial() const { return dial_; }
  const DialPath& path() const { return path_; }
  const PlacedGauge& gauge() const { return gauge_; }

 private:
  Example set_to(int32_t value, const BuiltWidget& built, HostFirmware& firmware) const;

  Dial dial_;
  DialPath path_;
  PlacedGauge gauge_;
  int32_t example_;
  PixelFormat format_;
};

}  // namespace panelc
