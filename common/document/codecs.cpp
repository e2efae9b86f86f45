#include "document/codecs.hpp"

#include "text/format.hpp"
#include "text/parse_calendar.hpp"
#include "text/parse_date.hpp"

namespace spotplan::codec {
namespace {

std::string label_of(const Node& node, const Reading& /*reading*/) {
  const std::string& content = text_of(node);
  if (content.size() > max_id_bytes) {
    throw LimitError(node.line, "it has " + std::to_string(content.size()) + " bytes, over the limit of " +
                                    std::to_string(max_id_bytes));
  }
  if (!is_utf8(content)) throw InputError("is not UTF-8");
  return content;
}

Node label_node(const std::string& content, Style /*style*/) { return text(content); }

Node length_node(Length length, Style style) {
  if (style == Style::for_people) return text(format_length(length));
  return {.kind = Node::Kind::number, .text = format_seconds(length)};
}

Node time_node(Time time, Style /*style*/) { return {.kind = Node::Kind::text, .text = format_time(time)}; }

// The margin keeps the whole day, and a daypart that runs past its midnight, within the range of times in any zone.
Date within_range(Date date, const Node& node) {
  constexpr std::chrono::days margin{3};
  const Time midnight{date.time_since_epoch()};
  if (midnight < earliest_time + margin || midnight >= latest_time - margin) {
    throw InputError(in_quotes(node.text) + " is out of range: dates must be from 1970 on and before the year 2200");
  }
  return date;
}

std::optional<Date> date_in_text(std::string_view content, const Reading& reading) {
  try {
    return parse_date(content, reading.date_order);
  } catch (const InputError& error) {
    throw InputError("cannot read the date " + in_quotes(content) + ": " + error.what());
  }
}

Date date_of(const Node& node, const Reading& reading) {
  std::string_view content = text_of(node);
  // A spreadsheet's date comes with its midnight.
  const std::size_t clock = clock_position(content);
  if (clock_reading_of(content.substr(clock)) == Length{}) content = content.substr(0, clock);
  const std::optional<Date> date = date_in_text(content, reading);
  if (!date) throw InputError(in_quotes(node.text) + " is not a date: write it like 2027-03-01");
  return within_range(*date, node);
}

Codec<Time> time_or_date(DayEdge edge) {
  const auto read = [edge](const Node& node, const Reading& reading) {
    return node.kind == Node::Kind::text ? parse_time_or_date(node.text, reading, edge) : time_of(node, reading);
  };
  return {ValueKind::time, read, time_node};
}

Daypart daypart_of(const Node& node, const Reading& reading) {
  const std::string name = lower_case(trimmed(label_of(node, reading)));
  if (name.empty()) throw InputError("is empty; leave the field out to allow the whole day");
  if (const auto named = reading.dayparts.find(node.text); named != reading.dayparts.end()) return named->second;
  std::vector<std::string> names;
  for (const auto& [known, part] : reading.dayparts) {
    if (lower_case(known) == name) return part;
    names.push_back(printable(known));
  }
  try {
    Daypart part = parse_daypart(node.text);
    if (part.end == Length{}) part.end = std::chrono::days{1};  // So that 00:00-00:00 equals the default.
    return part;
  } catch (const InputError& error) {
    throw InputError(error.what() +
                     (names.empty() ? ", or name it in planning.dayparts" : ", or use one of " + joined(names, ", ")));
  }
}

std::string hours_and_minutes(Length since_midnight) {
  const std::chrono::hh_mm_ss clock{since_midnight};
  const std::string shown = zero_padded<2>(clock.hours().count()) + ':' + zero_padded<2>(clock.minutes().count());
  return clock.seconds().count() == 0 ? shown : shown + ':' + zero_padded<2>(clock.seconds().count());
}

Weekdays days_of(const Node& node, const Reading& reading) {
  if (node.kind != Node::Kind::list) return parse_weekdays(label_of(node, reading));
  refuse_empty_list(node);
  Weekdays days{0};
  for (const Node& item : node.items) days.bits |= parse_weekdays(label_of(item, reading)).bits;
  return days;
}

Node days_node(Weekdays days, Style /*style*/) {
  Node node{.kind = Node::Kind::list};
  unsigned bit = 1;
  for (const std::string_view name : {"mon", "tue", "wed", "thu", "fri", "sat", "sun"}) {
    if ((days.bits & bit) != 0) node.items.push_back(text(name));
    bit <<= 1U;
  }
  return node;
}

}  // namespace

Node text(std::string_view content) { return {.kind = Node::Kind::text, .text = std::string{content}}; }

Node number(std::int64_t value) { return {.kind = Node::Kind::number, .text = std::to_string(value)}; }

void refuse_empty_list(const Node& node) {
  if (node.kind == Node::Kind::list && node.items.empty()) {
    throw InputError("an empty list would allow none; leave the field out to allow all");
  }
}

Codec<std::string> label() { return {ValueKind::text, label_of, label_node}; }

Codec<std::string> id() {
  const auto read = [](const Node& node, const Reading& reading) {
    if (text_of(node).empty()) throw InputError("must not be empty");
    return label_of(node, reading);
  };
  return {ValueKind::text, read, label_node};
}

Codec<bool> flag() {
  return {ValueKind::flag, [](const Node& node, const Reading&) { return flag_of(node); },
          [](bool value, Style) { return Node{.kind = Node::Kind::boolean, .text = value ? "true" : "false"}; }};
}

Codec<int> count(int least, int most) {
  const auto read = [range = WholeRange{least, most}](const Node& node, const Reading& reading) {
    return static_cast<int>(whole_of(node, range, reading));
  };
  return {ValueKind::whole, read, [](int value, Style) { return number(value); }};
}

Codec<Length> length() {
  return {ValueKind::length, [](const Node& node, const Reading& reading) { return length_of(node, reading); },
          length_node};
}

Codec<Length> positive_length() { return {ValueKind::length, positive_length_of, length_node}; }

Codec<Length> nonnegative_length() { return {ValueKind::length, nonnegative_length_of, length_node}; }

Codec<Time> time() { return {ValueKind::time, time_of, time_node}; }

Codec<Time> time_or_day_start() { return time_or_date(DayEdge::start); }

Codec<Time> time_or_day_end() { return time_or_date(DayEdge::end); }

Codec<Date> date() {
  return {ValueKind::date, date_of, [](Date value, Style) { return text(format_date(value)); }};
}

Codec<Weekdays> days() { return {ValueKind::days, days_of, days_node}; }

Codec<Daypart> daypart() {
  return {ValueKind::daypart, daypart_of, [](const Daypart& part, Style) {
            return text(hours_and_minutes(part.start) + '-' + hours_and_minutes(part.end));
          }};
}

Codec<Length> time_of_day() {
  const auto read = [](const Node& node, const Reading& reading) {
    const std::optional<Length> clock = parse_time_of_day(label_of(node, reading));
    if (clock && *clock < std::chrono::days{1}) return *clock;
    throw InputError(in_quotes(node.text) + " is not a time of day: write it like 06:00");
  };
  return {ValueKind::text, read, [](Length clock, Style) { return text(hours_and_minutes(clock)); }};
}

}  // namespace spotplan::codec
