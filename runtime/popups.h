// Popups. The header's paint functions draw one after the screen's own layers and widgets.
// compiler/output/c/screens/c_popups.cpp writes the rest.

/* ---- Popups. ---- */

static inline panelc_status panelc_repaint_box(const panelc_io* io, panelc_repainter repaint, int16_t left,
                                               int16_t top, int16_t right, int16_t bottom) {
  panelc_box box;
  box.left = left;
  box.top = top;
  box.right = right;
  box.bottom = bottom;
  return repaint(io, &box);
}

/* A widget that the module draws by itself comes out on top of a popup, which then has to be drawn again. To
 * learn whether it sent anything, it is given a copy of the caller's panelc_io, in which only `write`
 * differs. */
PANELC_VARIABLE(const panelc_io*, panelc_watched_);
PANELC_VARIABLE(uint8_t, panelc_has_written_);

static inline void panelc_watched_write(void* user, const uint8_t* bytes, size_t count) {
  panelc_has_written_ = 1;
  panelc_watched_->write(user, bytes, count);
}

static inline const panelc_io* panelc_watch(panelc_io* copy, const panelc_io* io) {
  panelc_has_written_ = 0;
  if (!io || !io->write) return io;
  panelc_watched_ = io;
  *copy = *io;
  copy->write = panelc_watched_write;
  return copy;
}
