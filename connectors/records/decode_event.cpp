#include "json/parse_json.hpp"
#include "records/event_json.hpp"
#include "records/read_record.hpp"

namespace spotplan {
namespace {

Rejection rejection_for(const Problems& problems) {
  constexpr std::size_t most_told = 5;  // The detail is a Kafka header and a log line.
  std::vector<std::string> sentences;
  for (const Problem& problem : problems.errors()) {
    if (sentences.size() < most_told) sentences.push_back(problem.sentence());
  }
  if (problems.error_count() > most_told)
    sentences.push_back("and " + counted(problems.error_count() - most_told, "more error"));
  return {std::ranges::any_of(problems.errors(), &Problem::past_limit) ? "limit" : "invalid", joined(sentences, "; ")};
}

// What was stored has been checked once, so it is not held to the limits of events again.
template <class Record>
Record record_from(const Node& object, const FieldTable<Record>& table = fields_of<Record>()) {
  if (object.kind != Node::Kind::map) throw InputError("must be an object, not " + std::string{object.kind_name()});
  Problems problems;
  Fields fields{object, problems};
  Record record;
  for (const Field<Record>& entry : table) {
    if (entry.info.presence == Presence::written && entry.info.kind == ValueKind::time &&
        object.find(entry.info.name) == nullptr) {
      fields.error(entry.info.name, "missing");
    }
  }
  read_fields(table, fields, record, {});
  if (problems.error_count() > 0) throw InputError(rejection_for(problems).detail);
  return record;
}

}  // namespace

DecodedEvent decode_event(std::string_view bytes, const Reading& reading) {
  if (bytes.size() > max_event_bytes) return Rejection{"limit", oversize_event_message(bytes.size())};
  if (bytes.starts_with("\ufeff")) bytes.remove_prefix(3);
  try {
    return decode_event(parse_json(bytes), reading);
  } catch (const LimitError& error) {
    return Rejection{"limit", error.what()};
  } catch (const SyntaxError& error) {
    return Rejection{"malformed", error.what()};
  }
}

DecodedEvent decode_event(const Node& object, const Reading& reading) {
  if (object.kind != Node::Kind::map) {
    return Rejection{"malformed", "an event must be a JSON object, not " + std::string{object.kind_name()}};
  }
  Problems problems;
  std::optional<Event> event = read_event(object, {}, reading, problems);
  if (!event) return rejection_for(problems);
  return std::move(*event);
}

std::string oversize_event_message(std::size_t bytes) {
  return "the event has " + std::to_string(bytes) + " bytes, over the limit of " + std::to_string(max_event_bytes) +
         " (1 MB)";
}

Break break_from(const Node& object) {
  auto slot = record_from<Break>(object);
  if (slot.end <= slot.start) throw InputError("break " + in_quotes(slot.id) + ": end: it is not after start");
  return slot;
}

Commercial commercial_from(const Node& object) { return record_from(object, stored_commercial_fields()); }

Filler filler_from(const Node& object) { return record_from<Filler>(object); }

Order order_from(const Node& object) { return record_from<Order>(object); }

}  // namespace spotplan
