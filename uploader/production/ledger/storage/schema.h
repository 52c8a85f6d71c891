// The ledger's tables, and attempts as rows of them. docs/formats.md describes the columns.
#pragma once

#include "uploader/production/ledger/attempt.h"
#include "uploader/production/ledger/storage/database.h"

namespace panelc {

inline constexpr int kLedgerSchema = 3;

/// 0 where there is no ledger yet. Throws InputError if it is from a newer panelc.
int schema_of(Database& database);

/// Within a transaction. A new ledger takes the same steps as an old one, so the two cannot differ.
void upgrade_schema(Database& database, int from);

/// The same for any two spellings that some slot takes for one value, and for a few more. It is indexed, so
/// that the candidates for a duplicate are found without knowing how they were stored.
std::string folded(std::string_view value);

void insert_attempt(Database& database, const Attempt& attempt);

/// In order of id. `condition` is SQL, and may be empty.
std::vector<Attempt> select_attempts(Database& database, int schema, const std::string& condition,
                                     const Database::Row& parameters);

}  // namespace panelc
