#include "sheets/log_row_reader.hpp"

#include <utility>

#include "document/codecs.hpp"
#include "json/json_writer.hpp"
#include "sheets/cell_value.hpp"
#include "sheets/row_ids.hpp"
#include "sheets/row_record.hpp"
#include "sheets/row_times.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

// Lets the reader of records check a row whose real time is faulty, or is not the record's.
constexpr std::string_view any_time = "2000-01-01T00:00:00Z";

bool is_unsold(const Row& row, const RowContext& context) {
  const Binding* column = context.columns.find("unsold");
  const Node value = column == nullptr ? Node{} : cell_value(*column, row, context);
  return value.kind != Node::Kind::null && flag_of(value);
}

}  // namespace

LogRowReader::LogRowReader(const RowContext& context, const Layout& layout, Length day_start)
    : context_(context),
      on_broadcast_dates_(context),
      window_(layout.window),
      day_start_(context.reading.day_start > Length{} ? context.reading.day_start : day_start) {
  on_broadcast_dates_.reading.day_start = layout.has_calendar_dates ? Length{} : day_start_;
}

// With the length that an `end` column gives, or zero.
std::pair<Time, Length> LogRowReader::read_air_time(const Row& row) {
  const Columns& columns = context_.columns;
  const bool has_date_apart = columns.has("date") || (columns.has("start_time") && columns.has("start_date"));
  const std::string_view written = columns.cell(row, columns.has("start") ? "start" : "start_time");
  const bool has_own_date = clock_position(written) > 0 && clock_position(written) < written.size();
  const RowContext& context = has_date_apart && !has_own_date ? on_broadcast_dates_ : context_;
  RowTimes times{row, context};
  const std::string start_text = times.text_for("start");
  if (start_text.empty()) throw InputError("missing");
  if (clock_reading_of(start_text)) {
    throw InputError(in_quotes(start_text) + " has no date; give a column of dates, or --set date=2027-03-01");
  }
  const Time start = parse_time(start_text, context.reading);
  const std::string end_text = columns.has("duration") ? "" : times.text_for("end");
  return {start, end_text.empty() ? Length{} : parse_time(end_text, context.reading) - start};
}

std::optional<LogRow> LogRowReader::read(const Row& row) {
  LogRow spot{.file = context_.problems.file(), .line = row.line};
  const std::size_t errors_before = context_.problems.error_count();
  RowRecord record{row, context_};
  const char* field = "start";
  try {
    const auto [start, length] = read_air_time(row);
    spot.start = start;
    if (length != Length{}) record.add_default("duration", format_seconds(length) + 's');
    field = "unsold";
    spot.is_unsold = is_unsold(row, context_);
  } catch (const InputError& error) {
    context_.problems.error({row.line, field, error.what()});
  }
  record.add_times();
  record.add_terms_in_parts();
  record.add_meta();
  const bool has_id = record.has("id");
  const bool has_due = record.has("due");
  record.add_default("id", stand_in_id(row));
  record.add_default("due", any_time);
  std::optional<Event> event = record.read_as(EventType::commercial);
  read_break_terms(row);
  if (context_.problems.error_count() > errors_before) return std::nullopt;

  spot.slot = break_terms_;
  Commercial& commercial = spot.commercial = std::get<Commercial>(std::move(event->updates.front().what));
  spot.date = broadcast_date(spot.start, context_.reading.time_zone, day_start_);
  spot.break_name = context_.columns.cell(row, "break");
  if (stands_for_nothing(spot.break_name)) spot.break_name.clear();
  if (!has_id) spot.content = content_name(row, context_.columns, commercial.duration);
  spot.slot.level = commercial.level.value_or(1);
  if (const std::string_view window = context_.columns.cell(row, "cue_window"); !window.empty()) {
    spot.slot.meta =
        JsonWriter{}.open_object().field("cue_window", window.substr(0, max_id_bytes)).close_object().take();
  }
  commercial.channels = {spot.slot.channel};
  if (!commercial.release) commercial.release = std::max(spot.start - window_, earliest_time);
  if (!has_due) commercial.due = spot.start + window_;
  if (!commercial.expires) {
    commercial.expires = std::max({end_of_day(spot.date), commercial.due, spot.start + commercial.duration});
  }
  if (*commercial.expires >= latest_time) {
    context_.problems.error({row.line, "start", "the spot must expire before the year 2200"});
    return std::nullopt;
  }
  doubt_step_back(row, spot);
  return spot;
}

// Most rows say of their break what the row above did.
void LogRowReader::read_break_terms(const Row& row) {
  std::string cells;
  for (const Binding& field : context_.columns.fields) {
    if (field.known->role == KnownColumn::Role::field_of_break) cells.append(field.cell(row)).push_back('\0');
  }
  if (cells == break_cells_) return;
  RowRecord record{row, context_, KnownColumn::Role::field_of_break};
  record.add_default("id", stand_in_id(row));
  record.add_default("start", any_time);
  record.add_default("duration", "1");
  if (std::optional<Event> event = record.read_as(EventType::slot)) {
    break_terms_ = std::get<Break>(std::move(event->updates.front().what));
    break_cells_ = std::move(cells);
  }
}

Time LogRowReader::end_of_day(Date date) {
  const auto [end, is_new] = ends_of_days_.try_emplace(date);
  if (is_new)
    end->second =
        start_of_day(date + std::chrono::days{1}, {.time_zone = context_.reading.time_zone, .day_start = day_start_});
  return end->second;
}

// 23:50 and then 00:10 under one date: the log counts broadcast days, and nobody has said when they start.
void LogRowReader::doubt_step_back(const Row& row, const LogRow& spot) {
  const auto last = last_starts_.try_emplace(spot.slot.channel, spot.start).first;
  const Length step_back = std::exchange(last->second, spot.start) - spot.start;
  if (day_start_ > Length{} || step_back < std::chrono::hours{20} || step_back > std::chrono::days{1}) return;
  context_.warn(row, "start",
                "it is nearly a day before the row above; if the log runs on past midnight under one date, set "
                "planning.day_start or give --day-start");
}

}  // namespace spotplan
