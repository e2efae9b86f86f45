#include <iostream>

#include "formats/write_report.hpp"
#include "outlook/outlook_of.hpp"
#include "sales/booking_flags.hpp"

namespace spotplan {
namespace {

struct ReportFlags {
  BookingFlags bookings;
  std::string format = "table";
  bool byte_order_mark = false;
};

Reports reports_from_files(const BookingFlags& flags) {
  const LoadedInstance loaded = flags.files();
  const ScheduleView view = solved_view(loaded, {time_limit_from(flags.time_limit, loaded.plan)});
  if (view.summary.bounds.unplaced_weight < view.summary.unplaced_weight) {
    warn("the schedule behind this report is not proven best; a longer --time-limit may place more");
  }
  return reports_of(loaded, view);
}

std::vector<Delivery> delivery_from(const BookingFlags& flags) {
  auto delivery = flags.paths.empty() ? delivery_of(flags.running_plan()) : reports_from_files(flags).delivery;
  if (delivery.empty()) warn("there are no orders");
  return delivery;
}

std::vector<Avail> avails_from(const BookingFlags& flags) {
  return (flags.paths.empty() ? outlook_of(flags.running_plan()).reports : reports_from_files(flags)).avails;
}

template <class Rows>
void add_report(Command command, Rows (*rows_from)(const BookingFlags&)) {
  auto& flags = command.make<ReportFlags>();
  flags.bookings.add_to(command);
  command.option("--format", flags.format, "How to write the report").one_of(report_formats());
  command.flag("--bom", flags.byte_order_mark, "Begin CSV with the byte-order mark that Excel needs");
  command.runs([&flags, rows_from] {
    const Rows rows = rows_from(flags.bookings);
    write_report(std::cout << (flags.byte_order_mark && flags.format == "csv" ? "\ufeff" : ""), rows, flags.format);
    return exit_done;
  });
}

}  // namespace

void add_report_command(Command& program) {
  Command command = program.subcommand("report", "Tell how orders are being delivered, or what time is left to sell");
  add_report(command.subcommand("delivery", "For each order: its airings aired, placed, unplaced and expired"),
             delivery_from);
  add_report(command.subcommand("avails", "For each channel, day and daypart: the seconds sold and free"), avails_from);
  command.footer(
      "Examples:\n"
      "  spotplan report delivery --config spotplan.yaml\n"
      "  spotplan report avails breaks.csv orders.csv --format csv");
}

}  // namespace spotplan
