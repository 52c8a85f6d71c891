// Widgets whose every look is known at build time, such as states and animations. Their state holds the index
// of the variant that shows.

/* ---- Variants. ---- */

/* The table has a box for each variant. In a sequence, which has PANELC_ALIGN set, that is what changes on
 * the way to it from the one before. Otherwise it is where the variant has something of its own. */
static inline void panelc_add_variant_box(panelc_box* box, const uint8_t* data, uint16_t index) {
  panelc_box own;
  panelc_area(&own, panelc_section(data, PANELC_TABLE) + (size_t)index * 8);
  panelc_unite(box, &own);
}

static inline panelc_status panelc_variant_composed(const panelc_io* io, panelc_repainter repaint,
                                                    const uint8_t* data, uint8_t* state, unsigned index) {
  const uint16_t count = (uint16_t)panelc_at(data, PANELC_COUNT);
  uint16_t shown = panelc_recall(state + 1);
  panelc_box part = {0, 0, 0, 0};
  if (index >= count) return PANELC_BAD_ARGUMENT;
  panelc_remember(state + 1, (uint16_t)index);
  if (!(state[0] & PANELC_SURE)) panelc_area(&part, data);
  if (shown != index && !panelc_at(data, PANELC_ALIGN)) {
    panelc_add_variant_box(&part, data, shown);
    panelc_add_variant_box(&part, data, (uint16_t)index);
  } else {
    while (shown != index) {
      if (++shown == count) shown = 0;
      panelc_add_variant_box(&part, data, shown);
    }
  }
  return panelc_settle(state, part.left < part.right ? repaint(io, &part) : PANELC_OK);
}

/* For variants that `play` draws with the module's own commands, each over any other. */
static inline panelc_status panelc_variant_played(const panelc_io* io,
                                                  panelc_status (*play)(const panelc_io*, unsigned),
                                                  unsigned count, uint8_t* state, unsigned index) {
  if (index >= count) return PANELC_BAD_ARGUMENT;
  if ((state[0] & PANELC_SURE) && panelc_recall(state + 1) == index) return PANELC_OK;
  panelc_remember(state + 1, (uint16_t)index);
  return panelc_settle(state, play(io, index));
}
