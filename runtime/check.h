// Compares a module's memory with a table of checksums. compiler/output/c/c_check.h describes the table.

/* ---- Checking what the module holds. ---- */

/* Bit by bit, which needs no table and is still quicker than a byte takes to arrive. */
static inline uint32_t panelc_crc32_step(uint32_t crc, uint8_t byte) {
  uint8_t bit;
  crc ^= byte;
  for (bit = 0; bit < 8; ++bit) crc = (crc & 1) ? (crc >> 1) ^ (uint32_t)0xEDB88320UL : crc >> 1;
  return crc;
}

static inline panelc_status panelc_compare(const panelc_io* io, const uint8_t* at) {
  panelc_out out;
  panelc_open(&out, io);
  if (out.status != PANELC_OK) return (panelc_status)out.status;
  if (!io->read) return PANELC_UNREADABLE;
  for (; PANELC_BYTE(at) != PANELC_OP_END; at += 6) {
    uint32_t crc = (uint32_t)0xFFFFFFFFUL;
    uint16_t left;
    at = panelc_play_fixed(&out, at) + 1;
    if (panelc_flush(&out) != PANELC_OK) return (panelc_status)out.status;
    for (left = panelc_word(at); left; --left) {
      const int byte = io->read(io->user, PANELC_TIMEOUT_MS);
      if (byte < 0) return PANELC_TIMEOUT;
      crc = panelc_crc32_step(crc, (uint8_t)byte);
    }
    if ((uint32_t)~crc != ((uint32_t)panelc_word(at + 2) << 16 | panelc_word(at + 4))) return PANELC_STALE;
  }
  return PANELC_OK;
}
