#include <set>

#include "records/read_fields.hpp"
#include "spotplan/orders.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

std::string over(std::size_t amount, std::string_view unit, std::size_t limit) {
  return counted(amount, unit) + ", over the limit of " + std::to_string(limit);
}

void check_dates(Fields& fields, std::string_view name, const std::string& whose, Date first, Date last) {
  if (last < first) fields.error(name, whose + format_date(last) + " is before from, " + format_date(first));
}

void check_copies(Fields& fields, const Order& order) {
  if (order.copies.size() > max_copies) {
    return fields.past_limit("copies", "it has " + over(order.copies.size(), "item", max_copies));
  }
  std::set<std::string_view> ids;
  for (const Copy& copy : order.copies) {
    const std::string whose = "copy " + in_quotes(copy.id) + ": ";
    if (!ids.insert(copy.id).second) fields.error("copies", whose + "given twice");
    if (copy.from && copy.to) check_dates(fields, "copies", whose + "to: ", *copy.from, *copy.to);
    if (const std::size_t bytes = copy.meta.size() + order.terms.meta.size(); bytes > max_meta_bytes) {
      fields.past_limit("copies", whose + "its meta and the order's have " + over(bytes, "byte", max_meta_bytes));
    }
  }
}

void check_size(Fields& fields, const Order& order) {
  if (const std::string excess = exceeded_limit(order); !excess.empty()) {
    const bool is_long = order.flight.last - order.flight.first >= std::chrono::days{max_flight_days};
    fields.past_limit(is_long ? "to" : "spots", "the order " + excess);
  } else if (count_airings(order) == 0) {
    fields.warn_of_term("days", "no date of the flight is among its days and has a valid copy, so it has no airings");
  }
}

}  // namespace

void read_record(Fields& fields, Order& order, const Reading& reading) {
  const std::size_t errors_before = fields.error_count();
  read_fields(fields_of<Order>(), fields, order, reading);
  for (const std::string_view name : fields_of_one_airing) {
    if (fields.take(name) != nullptr) fields.error(name, "an order does not take this field; a single commercial does");
  }
  if (fields.error_count() > errors_before) return;
  if (order.terms.id.size() > max_order_id_bytes) {
    fields.past_limit("id", "it has " + over(order.terms.id.size(), "byte", max_order_id_bytes));
  }
  check_dates(fields, "to", "", order.flight.first, order.flight.last);
  check_copies(fields, order);
  check_tags(fields, order.terms.only, order.terms.avoid, true);
  if (fields.error_count() == errors_before) check_size(fields, order);
}

}  // namespace spotplan
