#pragma once

#include "records/record_fields.hpp"

namespace spotplan {

// Each reads a record by its table, and then checks its fields against each other.
void read_record(Fields& fields, Break& slot, const Reading& reading);
void read_record(Fields& fields, Commercial& commercial, const Reading& reading);
void read_record(Fields& fields, Filler& filler, const Reading& reading);
void read_record(Fields& fields, Order& order, const Reading& reading);
void read_record(Fields& fields, Cue& cue, const Reading& reading);

template <class Record>
void read_record(Fields& fields, Record& record, const Reading& reading) {
  read_fields(fields_of<Record>(), fields, record, reading);
}

// Notes it if `avoid` rules out all that `only` allows.
void check_tags(Fields& fields, const std::vector<std::string>& only, const std::vector<std::string>& avoid,
                bool strict);

}  // namespace spotplan
