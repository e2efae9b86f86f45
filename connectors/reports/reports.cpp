#include "reports/reports.hpp"

#include <map>

#include "spotplan/orders.hpp"
#include "text/format.hpp"

namespace spotplan {

std::vector<Delivery> delivery_of(const Instance& instance, const ScheduleView& schedule) {
  std::map<std::string_view, Delivery> by_order;
  for (const Order& order : instance.orders) {
    const std::int64_t airings = count_airings(order);
    by_order[order.terms.id] = {.order = order.terms.id, .ordered = airings, .unplaced = airings};
  }
  for (const ChannelView& channel : schedule.channels) {
    for (const BreakView& slot : channel.breaks) {
      for (const SpotView& spot : slot.spots) {
        const auto found = by_order.find(spot.order);
        if (found == by_order.end() || !airing_name(spot.order, spot.commercial)) continue;
        ++found->second.placed;
        --found->second.unplaced;
      }
    }
  }
  std::vector<Delivery> delivery;
  delivery.reserve(by_order.size());
  for (auto& [id, counts] : by_order) delivery.push_back(std::move(counts));
  return delivery;
}

void write_json(JsonWriter& json, const std::vector<Delivery>& delivery) {
  json.open_list();
  for (const Delivery& row : delivery) {
    json.open_object().field("order", row.order).field("ordered", row.ordered).field("aired", row.aired);
    json.field("placed", row.placed).field("unplaced", row.unplaced).field("expired", row.expired);
    json.field("missed", row.missed).close_object();
  }
  json.close_list();
}

void write_json(JsonWriter& json, const std::vector<Avail>& avails) {
  json.open_list();
  for (const Avail& row : avails) {
    json.open_object().field("channel", row.channel).field("date", format_date(WallTime{row.date}));
    json.field("daypart", row.daypart).field("capacity", row.capacity).field("sold", row.sold);
    json.field("free", row.free).close_object();
  }
  json.close_list();
}

void write_report_fields(JsonWriter& json, const Reports& reports) {
  write_json(json.key("delivery"), reports.delivery);
  write_json(json.key("avails"), reports.avails);
  json.field("day_start", reports.day_start);
}

}  // namespace spotplan
