#include "uploader/production/ledger/sha256.h"

#include <gtest/gtest.h>

namespace panelc {
namespace {

TEST(Sha256, AgreesWithSha256sum) {
  EXPECT_EQ(sha256_text(as_bytes("abc")), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  EXPECT_EQ(sha256_text({}), "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");
}

}  // namespace
}  // namespace panelc
