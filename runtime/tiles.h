// Draws a widget on a device that takes pixels. The widget says for each pixel whether it has ink, so no
// picture is kept in RAM. PixelDrawing::add_tiles() in compiler/firmware writes the data.

/* ---- Tiles. ---- */

typedef int (*panelc_inker)(const panelc_job* job, int16_t x, int16_t y);

/* Sends the whole area as pixels. Each band of eight rows has a head, and then the bytes that lie beneath. */
static inline panelc_status panelc_paint_tiles(panelc_job* job, panelc_inker has_ink) {
  const uint8_t* at = panelc_find(job, PANELC_OPEN);
  const uint8_t depth = (uint8_t)panelc_get(job, PANELC_DEPTH);
  const int16_t left = panelc_get(job, PANELC_X);
  const int16_t right = (int16_t)(left + panelc_get(job, PANELC_WIDTH));
  const int16_t bottom = (int16_t)(panelc_get(job, PANELC_Y) + panelc_get(job, PANELC_HEIGHT));
  int16_t x;
  int16_t y = panelc_get(job, PANELC_Y);
  if (depth) panelc_play_fixed(&job->out, at);
  for (; y < bottom; y = (int16_t)(y + (depth ? 1 : 8))) {
    if (!depth) at = panelc_play_fixed(&job->out, at) + 1;
    for (x = left; x < right; ++x) {
      uint16_t value;
      if (depth) {
        value = (uint16_t)panelc_get(job, has_ink(job, x, y) ? PANELC_INK : PANELC_PAPER);
        if (depth == 2) panelc_put(&job->out, (uint8_t)(value >> 8));
      } else {
        uint8_t row;
        value = PANELC_BYTE(at++);
        for (row = 0; row < 8; ++row) {
          const uint8_t bit = (uint8_t)(panelc_get(job, PANELC_PAPER) == 1 ? 1 << row : 0x80 >> row);
          if (has_ink(job, x, (int16_t)(y + row)))
            value = (uint16_t)(panelc_get(job, PANELC_INK) ? value | bit : value & ~bit);
        }
      }
      panelc_put(&job->out, (uint8_t)value);
    }
  }
  return panelc_flush(&job->out);
}
