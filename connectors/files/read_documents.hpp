#pragma once

#include <functional>

#include "document/fields.hpp"
#include "files/source_file.hpp"
#include "messages/event.hpp"

namespace spotplan {

// Where the contents of a file go.
struct RecordSink {
  // `is_event`: it states its type, so it is a step in a story rather than a row of a list.
  std::function<void(Event event, int line, bool is_event)> on_event;
  std::function<void(Fields& instance)> on_rules;
};

// Reads JSON, JSON Lines or YAML. Each document is an instance, a record, an event, or a list of those.
void read_documents(const SourceFile& file, const Reading& reading, const RecordSink& sink, Problems& problems);

}  // namespace spotplan
