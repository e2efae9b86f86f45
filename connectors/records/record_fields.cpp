#include "records/record_fields.hpp"

#include "records/record_codecs.hpp"
#include "settings/rules.hpp"

namespace spotplan {
namespace {

using Headings = std::vector<std::string_view>;

FieldTraits required(Headings headings = {}) { return {Presence::required, Addition::none, std::move(headings)}; }
FieldTraits written(Headings headings = {}) { return {Presence::written, Addition::none, std::move(headings)}; }
FieldTraits headed(Headings headings) { return {Presence::optional, Addition::none, std::move(headings)}; }
FieldTraits added_label(Headings headings = {}) { return {Presence::optional, Addition::label, std::move(headings)}; }
FieldTraits added_term(Headings headings = {}) { return {Presence::optional, Addition::term, std::move(headings)}; }

// A break keeps its end, not its duration, so read_record.cpp reads this one.
Field<Break> break_duration() {
  return {{headed({"length"}), "duration", ValueKind::length},
          [](Fields&, Break&, const Reading&) {},
          [](const Break& slot, Style style) { return codec::length().write(slot.end - slot.start, style); },
          [](const Break&) { return false; }};
}

const Headings first_day{"start date", "flight start", "flight start date", "first date"};
const Headings last_day{"end date", "flight end", "flight end date", "last date", "kill date"};

Headings with(Headings headings, const Headings& more) {
  headings.insert(headings.end(), more.begin(), more.end());
  return headings;
}

FieldTable<Copy> copy_fields() {
  return {
      field("id", &Copy::id, codec::id(), required()), field("share", &Copy::share, codec::count(1, 1'000'000)),
      field("from", &Copy::from, codec::date()),       field("to", &Copy::to, codec::date()),
      field("meta", &Copy::meta, codec::meta()),
  };
}

FieldTable<DateRange> date_range_fields() {
  return {field("from", &DateRange::first, codec::date(), required(first_day)),
          field("to", &DateRange::last, codec::date(), required(last_day))};
}

constexpr Choices<Period, 3> periods{{{"flight", Period::flight}, {"week", Period::week}, {"day", Period::day}}};

FieldTable<Order> order_fields() {
  FieldTable<Order> table;
  for (const Field<Commercial>& term : fields_of<Commercial>()) {
    if (std::ranges::count(fields_of_one_airing, term.info.name) == 0) table.push_back(field_of(&Order::terms, term));
  }
  table.front().info.headings = {"order id", "order", "order line", "line id"};
  for (const Field<DateRange>& end : date_range_fields()) table.push_back(field_of(&Order::flight, end));
  const FieldTable<Order> own{
      field("spots", &Order::spots, codec::count(1), required({"spot count", "number of spots", "quantity", "qty"})),
      field("per", &Order::per, codec::choice(periods)),
      field_of(&Order::terms, field("max_per_day", &Commercial::max_per_day, codec::count(1), headed({"daily max"}))),
      field("copies", &Order::copies, copy_fields()),
  };
  table.insert(table.end(), own.begin(), own.end());
  return table;
}

}  // namespace

template <>
const FieldTable<Break>& fields_of() {
  static const FieldTable<Break> table{
      field("id", &Break::id, codec::id(), required({"break id", "break"})),
      field("channel", &Break::channel, codec::id(), required({"channel id"})),
      field("start", &Break::start, codec::time(), required({"starts"})),
      field("end", &Break::end, codec::time(), written({"ends"})),
      break_duration(),
      field("level", &Break::level, codec::count(1), written({"service level"})),
      field("max_spots", &Break::max_spots, codec::count(0)),
      field("meta", &Break::meta, codec::meta()),
      field("tags", &Break::tags, codec::list(codec::id()), added_label({"tag"})),
      field("float", &Break::floats_by, codec::float_length(), added_term()),
  };
  return table;
}

template <>
const FieldTable<Commercial>& fields_of() {
  static const FieldTable<Commercial> table{
      field("id", &Commercial::id, codec::id(), required({"commercial id", "spot id"})),
      field("duration", &Commercial::duration, codec::spot_length(), required({"length"})),
      field("release", &Commercial::release, codec::time_or_day_start(), headed(first_day)),
      field("due", &Commercial::due, codec::time_or_day_end(), written()),
      field("expires", &Commercial::expires, codec::time_or_day_end(), headed(with({"expiry"}, last_day))),
      field("level", &Commercial::level, codec::count(1), headed({"service level"})),
      field("weight", &Commercial::weight, codec::weight()),
      field("channels", &Commercial::channels, codec::allowed(codec::id()), headed({"channel"})),
      field("breaks", &Commercial::breaks, codec::allowed(codec::id()), headed({"break", "break id"})),
      field("category", &Commercial::category, codec::label()),
      field("positions", &Commercial::positions, codec::allowed(codec::position()), headed({"position"})),
      field("meta", &Commercial::meta, codec::meta()),
      field("advertiser", &Commercial::advertiser, codec::label(), added_label()),
      field("order", &Commercial::order, codec::label(), added_label({"order id", "order number"})),
      field("categories", &Commercial::categories, codec::list(codec::id()), added_term()),
      field("gaps", &Commercial::gaps, gap_fields(), added_term()),
      field("days", &Commercial::days, codec::days(), added_term({"weekdays", "days of week"})),
      field("daypart", &Commercial::daypart, codec::daypart(), added_term()),
      field("only", &Commercial::only, codec::allowed(codec::id()), added_term()),
      field("avoid", &Commercial::avoid, codec::list(codec::id()), added_term()),
      field("same_break", &Commercial::same_break, codec::label(), added_term()),
      field("logged", &Commercial::logged, codec::log_place(), added_term()),
  };
  return table;
}

const FieldTable<Commercial>& stored_commercial_fields() {
  static const FieldTable<Commercial> table = [] {
    FieldTable<Commercial> all = fields_of<Commercial>();
    all.push_back(field("dates", &Commercial::dates, date_range_fields(), added_term()));
    all.push_back(field("max_per_day", &Commercial::max_per_day, codec::count(0), added_term()));
    return all;
  }();
  return table;
}

template <>
const FieldTable<Filler>& fields_of() {
  static const FieldTable<Filler> table{
      field("id", &Filler::id, codec::id(), required({"filler id", "filler"})),
      field("duration", &Filler::duration, codec::spot_length(), required({"length"})),
      field("elastic", &Filler::elastic, codec::flag()),
      field("channels", &Filler::channels, codec::allowed(codec::id()), headed({"channel"})),
      field("release", &Filler::release, codec::time_or_day_start(), headed(first_day)),
      field("expires", &Filler::expires, codec::time_or_day_end(), headed(with({"expiry"}, last_day))),
      field("days", &Filler::days, codec::days(), headed({"weekdays", "days of week"})),
      field("daypart", &Filler::daypart, codec::daypart()),
      field("only", &Filler::only, codec::allowed(codec::id())),
      field("avoid", &Filler::avoid, codec::list(codec::id())),
      field("meta", &Filler::meta, codec::meta()),
  };
  return table;
}

template <>
const FieldTable<Order>& fields_of() {
  static const FieldTable<Order> table = order_fields();
  return table;
}

template <>
const FieldTable<Missed>& fields_of() {
  static const FieldTable<Missed> table{field("id", &Missed::id, codec::id(), required()),
                                        field("break", &Missed::break_id, codec::id(), required())};
  return table;
}

template <>
const FieldTable<Cue>& fields_of() {
  static const FieldTable<Cue> table{
      field("channel", &Cue::channel, codec::id(), required()),
      field("scte35", &Cue::scte35, codec::long_text(), required()),
      field("time", &Cue::time, codec::time()),
  };
  return table;
}

}  // namespace spotplan
