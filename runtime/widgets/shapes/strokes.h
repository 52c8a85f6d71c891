// How much of a pixel a disc or a straight stroke covers. compiler/widgets/gauge/shapes.h defines the same
// shapes plainly, and every build compares the two.
#pragma once

#include "runtime/panelc.h"

/* ---- Discs and strokes. ---- */

/* Lengths count sixteenths of a pixel, and so does how much of one is covered. A smooth edge is one pixel
 * wide, and a hard one takes the pixels whose centres lie inside. */
enum { PANELC_FINE = 16, PANELC_HALF = 8 };

typedef struct {
  int16_t x;
  int16_t y;
} panelc_fine;

static inline int16_t panelc_centre_of(int16_t pixel) {
  return (int16_t)(pixel * PANELC_FINE + PANELC_HALF);
}

static inline int16_t panelc_size_of(int16_t length) {
  return (int16_t)(length < 0 ? -length : length);
}

static inline uint8_t panelc_alpha_of(uint8_t cover) {
  return (uint8_t)(cover * 16 - cover / 16);
}

/* It stands apart because each product is a dozen instructions on an AVR. */
PANELC_APART int32_t panelc_dot(int16_t ax, int16_t ay, int16_t bx, int16_t by) {
  return (int32_t)ax * bx + (int32_t)ay * by;
}

/* How much of a pixel lies within `radius` of something. Its distance is `measure` / `unit`, or without a
 * unit the root of `measure`. Comparisons find the sixteenths sooner than a division or a root would: whether
 * there are any, whether there are all, and then by halves. */
PANELC_APART uint8_t panelc_cover(int32_t measure, int16_t unit, int16_t radius, uint8_t is_smooth) {
  uint8_t least = 0;
  uint8_t most = PANELC_FINE;
  uint8_t tried = is_smooth ? 1 : PANELC_HALF + 1;
  do {
    const int16_t limit = (int16_t)(radius + PANELC_HALF + 1 - tried);
    if (limit > 0 && measure < (int32_t)((uint32_t)(uint16_t)limit * (uint16_t)(unit ? unit : limit))) {
      least = is_smooth ? tried : most;
    } else {
      most = is_smooth ? (uint8_t)(tried - 1) : 0;
    }
    tried = tried == 1 ? (uint8_t)PANELC_FINE : (uint8_t)((uint8_t)(least + most + 1) / 2);
  } while (least < most);
  return least;
}

/* For a pixel whose centre is at x, y from the disc's. */
PANELC_APART uint8_t panelc_disc_cover(int16_t x, int16_t y, int16_t radius, uint8_t is_smooth) {
  const int16_t reach = (int16_t)(radius + PANELC_HALF);
  if (panelc_size_of(x) >= reach || panelc_size_of(y) >= reach) return 0;
  return panelc_cover(panelc_dot(x, y, x, y), 0, radius, is_smooth);
}

/* A straight line, drawn with a round pen. */
typedef struct {
  panelc_fine from;
  panelc_fine way; /* to its other end */
  int16_t radius;
  int16_t length;
  uint8_t is_smooth;
} panelc_stroke;

/* Works out the length from the rest, to within 3%. For a hard line of one pixel it is that of the longer
 * side, which gives the line one pixel for each step along that side. */
static inline void panelc_measure_stroke(panelc_stroke* stroke) {
  const uint16_t across = (uint16_t)panelc_size_of(stroke->way.x);
  const uint16_t down = (uint16_t)panelc_size_of(stroke->way.y);
  const uint16_t longer = across > down ? across : down;
  const uint16_t sloped = (uint16_t)(longer - longer / 8 + (across + down - longer) / 2);
  const uint8_t is_hairline = !stroke->is_smooth && stroke->radius == PANELC_HALF;
  stroke->length = (int16_t)(is_hairline || sloped < longer ? longer : sloped);
}

/* How far from its middle it has ink. */
static inline int16_t panelc_stroke_reach(const panelc_stroke* stroke) {
  return (int16_t)(stroke->radius + (stroke->is_smooth ? PANELC_HALF : 0));
}

/* Positive below a stroke that runs to the right. It is the distance times the length. */
static inline int32_t panelc_stroke_side(const panelc_stroke* stroke, int16_t column, int16_t row) {
  return panelc_dot(stroke->way.x, (int16_t)-stroke->way.y, (int16_t)(panelc_centre_of(row) - stroke->from.y),
                    (int16_t)(panelc_centre_of(column) - stroke->from.x));
}

PANELC_APART uint8_t panelc_stroke_cover(const panelc_stroke* stroke, int16_t column, int16_t row) {
  int16_t x = (int16_t)(panelc_centre_of(column) - stroke->from.x);
  int16_t y = (int16_t)(panelc_centre_of(row) - stroke->from.y);
  uint8_t cover = PANELC_FINE;
  uint8_t of_end;
  if (stroke->length) {
    int32_t side = panelc_dot(stroke->way.x, (int16_t)-stroke->way.y, y, x);
    /* Where a hard edge runs through centres, one side of the stroke takes them and the other does not. */
    if (side < 0) side = ~side + stroke->is_smooth;
    cover = panelc_cover(side, stroke->length, stroke->radius, stroke->is_smooth);
    if (!cover) return 0;
  }
  if (panelc_dot(x, y, stroke->way.x, stroke->way.y) > 0) {
    x = (int16_t)(x - stroke->way.x);
    y = (int16_t)(y - stroke->way.y);
    if (panelc_dot(x, y, stroke->way.x, stroke->way.y) < 0) return cover;
  }
  of_end = panelc_disc_cover(x, y, stroke->radius, stroke->is_smooth);
  return of_end < cover ? of_end : cover;
}

/* Rows of one column. `bottom` lies just outside, and there are none unless it is below `top`. */
typedef struct {
  int16_t top;
  int16_t bottom;
} panelc_span;

PANELC_APART void panelc_widen(panelc_span* span, int16_t top, int16_t bottom) {
  const uint8_t was_empty = span->top >= span->bottom;
  if (top >= bottom) return;
  if (was_empty || top < span->top) span->top = top;
  if (was_empty || bottom > span->bottom) span->bottom = bottom;
}

/* How far a stroke can have ink in a column, from its start: downward, or upward if `fall` is the opposite of
 * its own. `x` counts from the start toward the other end. */
PANELC_APART int16_t panelc_stroke_depth(const panelc_stroke* stroke, int16_t x, int16_t fall) {
  const int16_t reach = panelc_stroke_reach(stroke);
  const int16_t most = (int16_t)((fall > 0 ? fall : 0) + reach - stroke->is_smooth);
  int32_t edge;
  if (!stroke->way.x) return most;
  edge = (panelc_dot(x, reach, fall, stroke->length) - stroke->is_smooth) / panelc_size_of(stroke->way.x);
  /* The length is at least the fall, so this is never beyond the stroke's other extreme. */
  return edge < most ? (int16_t)edge : most;
}

/* Widens `span` to all the rows in which the stroke can have ink in a column. */
PANELC_APART void panelc_stroke_span(const panelc_stroke* stroke, int16_t column, panelc_span* span) {
  const int16_t reach = panelc_stroke_reach(stroke);
  int16_t x = (int16_t)(panelc_centre_of(column) - stroke->from.x);
  int16_t top;
  int16_t bottom;
  if (stroke->way.x < 0) x = (int16_t)-x;
  if (x < -reach || x - panelc_size_of(stroke->way.x) > reach) return;
  top = (int16_t)(stroke->from.y - panelc_stroke_depth(stroke, x, (int16_t)-stroke->way.y) + PANELC_HALF - 1);
  bottom = (int16_t)(stroke->from.y + panelc_stroke_depth(stroke, x, stroke->way.y) + PANELC_HALF);
  panelc_widen(span, (int16_t)(top / PANELC_FINE), (int16_t)(bottom / PANELC_FINE));
}
