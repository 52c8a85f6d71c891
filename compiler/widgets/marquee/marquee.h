// marquee: a line of text that scrolls to the left. To the firmware it is an animation.
//
// Some devices can scroll an area by themselves, but only what is on their panel. Otherwise the runtime
// composes each step from the text, which it holds once. In edition 1, a module that is not bare is sent a
// prepared frame for each step.
#pragma once

#include "compiler/firmware/text/spellings.h"
#include "compiler/scene/builder/scene_builder.h"

namespace panelc {

struct MarqueeKeys {
  Reference name;
  Wording wording;
  Lettering lettering;
  std::optional<Duration> delay;
  std::optional<int> step;
  int max = 0;
  std::string chars;
  bool only_if_long = false;
};

/// A marquee after layout.
struct PlacedMarquee {
  mark::Text line;  ///< As frame 0 has it.
  ScrollPace pace;
  Location where;

  int max = 0;  ///< The characters of a text from firmware. Without any, it takes none.
  LiveText text;
  Spellings spellings;

  /// Where a text stands that fits, if such a text does not scroll.
  std::optional<Align> resting_side;

  bool rests(const GlyphRun& run) const { return resting_side && run.advance <= line.clip.width; }

  /// Between the end of the text and its next start.
  int gap() const { return 2 * line.font->line.height(); }

  int frame_count(const GlyphRun& run) const {
    return rests(run) ? 1 : divide_up(std::max(run.advance + gap(), line.clip.width), pace.step);
  }

  /// The text as it leaves, and as it comes again.
  Marks frame(const GlyphRun& run, int index) const;
};

/// Fills in what a text from firmware can have. Mistakes go to the builder's diagnostics.
void add_marquee_characters(PlacedMarquee& marquee, const MarqueeKeys& keys, SceneBuilder& builder);

/// Throws InputError for a text that is too long.
Widget composed_marquee(const Reference& name, PlacedMarquee marquee);

}  // namespace panelc
