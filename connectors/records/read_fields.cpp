#include "records/read_fields.hpp"

#include <set>

#include "cues/scte35.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

constexpr Time unread = Time::min();

// Release 1 took any value in a field that it did not know, so such a value is refused only on request.
template <class Record>
void read_with_additions(Fields& fields, Record& record, const Reading& reading) {
  for (const Field<Record>& entry : fields_of<Record>()) {
    if (entry.info.addition == Addition::none || reading.strict) {
      entry.read(fields, record, reading);
    } else {
      fields.leniently([&] { entry.read(fields, record, reading); });
    }
  }
}

void settle_end(Fields& fields, Break& slot, const Reading& reading) {
  std::optional<Length> duration;
  fields.read("duration", duration, [&](const Node& node) { return positive_length_of(node, reading); });
  if (fields.object().find("end") == nullptr && fields.object().find("duration") == nullptr) {
    fields.error("end", "missing; give end or duration");
  }
  if (slot.start == unread) return;
  const bool has_end = slot.end != unread;
  if (has_end && slot.end <= slot.start) {
    fields.error("end", format_time(slot.end) + " is not after start, " + format_time(slot.start));
  } else if (has_end && duration && std::chrono::abs(slot.end - slot.start - *duration) > Length{1}) {
    // Three values that were each rounded to the millisecond can be one apart.
    fields.error("duration", format_seconds(*duration) + " s contradicts start and end, which are " +
                                 format_seconds(slot.end - slot.start) + " s apart");
  } else if (!has_end && duration) {
    slot.end = slot.start + *duration;
    if (slot.end >= latest_time) fields.error("duration", "the break must end before the year 2200");
  }
}

template <class Record>
void check_window(Fields& fields, const Record& record, Length least) {
  if (record.release && record.expires && *record.expires < *record.release + least) {
    fields.error("expires", format_time(*record.expires) + " is before release plus duration, " +
                                format_time(*record.release + least));
  }
}

}  // namespace

void check_tags(Fields& fields, const std::vector<std::string>& only, const std::vector<std::string>& avoid,
                bool strict) {
  if (only.empty() || avoid.empty()) return;
  const std::set<std::string_view> avoided{avoid.begin(), avoid.end()};
  if (!std::ranges::all_of(only, [&](const std::string& tag) { return avoided.contains(tag); })) return;
  // Both go on binding: to drop either would air it where its buyer forbade.
  const std::string cause = "each of its tags is in avoid too, so no break can take it";
  strict ? fields.error("only", cause) : fields.warn_of_term("only", cause);
}

void read_record(Fields& fields, Break& slot, const Reading& reading) {
  slot.start = slot.end = unread;
  read_with_additions(fields, slot, reading);
  settle_end(fields, slot, reading);
}

void read_record(Fields& fields, Commercial& commercial, const Reading& reading) {
  read_with_additions(fields, commercial, reading);
  if (fields.object().find("due") == nullptr) {
    if (fields.object().find("expires") == nullptr) fields.error("due", "missing");
    commercial.due = commercial.expires.value_or(Time{});
  }
  check_window(fields, commercial, commercial.duration);
  check_tags(fields, commercial.only, commercial.avoid, reading.strict);
}

void read_record(Fields& fields, Filler& filler, const Reading& reading) {
  read_fields(fields_of<Filler>(), fields, filler, reading);
  check_window(fields, filler, filler.elastic ? Length{1} : filler.duration);
  check_tags(fields, filler.only, filler.avoid, true);
}

void read_record(Fields& fields, Cue& cue, const Reading& reading) {
  read_fields(fields_of<Cue>(), fields, cue, reading);
  if (cue.scte35.empty()) return;
  fields.read("scte35", cue.signals, [](const Node& node) { return decode_scte35(node.text); });
}

}  // namespace spotplan
