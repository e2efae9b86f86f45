#include "sheets/record_reader.hpp"

#include "sheets/row_ids.hpp"
#include "sheets/row_record.hpp"

namespace spotplan {

std::optional<Event> RecordReader::read(const Row& row) {
  RowRecord record{row, context_};
  record.add_times();
  record.add_terms_in_parts();
  record.add_meta();
  const bool needs_id = makes_ids_ && !record.has("id");
  if (needs_id) record.add_default("id", stand_in_id(row));
  std::optional<Event> event = record.read_as(type_of_rows(context_.columns.kind));
  if (!event) return event;
  if (needs_id) give_id(event->updates.front(), row);
  if (const auto* slot = std::get_if<Break>(&event->updates.front().what)) {
    ++breaks_;
    const bool is_on_channel = last_break_ && last_break_->channel == slot->channel;
    if (is_on_channel && std::chrono::abs(slot->start - last_break_->end) <= std::chrono::seconds{5})
      ++breaks_that_follow_;
    last_break_ = *slot;
  }
  return event;
}

void RecordReader::give_id(Update& update, const Row& row) {
  const TimeZone& zone = context_.reading.time_zone;
  const auto date_of = [&](Time time) { return broadcast_date(time, zone, context_.reading.day_start); };
  const auto numbered = [&](const std::string& prefix, Length duration) {
    const std::string name = prefix + content_name(row, context_.columns, duration);
    return name + '-' + std::to_string(++name_counts_[name]);
  };
  if (auto* slot = std::get_if<Break>(&update.what)) {
    slot->id = break_id_at(slot->channel, date_of(slot->start), slot->start, zone);
  } else if (auto* commercial = std::get_if<Commercial>(&update.what)) {
    const Date last_day = date_of(commercial->due - Length{1});
    commercial->id = numbered(day_prefix(joined(commercial->channels, "+"), last_day), commercial->duration);
  } else if (auto* order = std::get_if<Order>(&update.what)) {
    order->terms.id =
        numbered(day_prefix(joined(order->terms.channels, "+"), order->flight.first), order->terms.duration);
  } else if (auto* filler = std::get_if<Filler>(&update.what)) {
    filler->id = numbered("", filler->duration);
  }
}

void RecordReader::warn_if_breaks_look_like_spots() const {
  if (breaks_that_follow_ == 0 || 2 * breaks_that_follow_ < breaks_) return;
  context_.problems.warning({0, "",
                             "most of its breaks follow straight on from another; if each row is a spot, read "
                             "the file with a --layout that says holds: log"});
}

}  // namespace spotplan
