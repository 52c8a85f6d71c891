#include "uploader/production/ledger/sha256.h"

#include <fmt/format.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

namespace panelc {

std::string sha256_text(ByteView bytes) {
  sha256_ctx context{};
  sha256_init(&context);
  if (!bytes.empty()) sha256_update(&context, bytes.size(), bytes.data());

  uint8_t digest[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest(&context, digest);
#else
  sha256_digest(&context, sizeof digest, digest);
#endif

  std::string text;
  for (const uint8_t byte : digest) text += fmt::format("{:02x}", byte);
  return text;
}

}  // namespace panelc
