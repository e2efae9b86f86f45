#include <iostream>
#include <unordered_set>

#include "formats/write_quote.hpp"
#include "sales/booking_flags.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct QuoteFlags {
  BookingFlags bookings;
  std::string ask;
  std::string format = "table";
};

void check_ask(const std::string& path, const Instance& ask) {
  const std::string place = "--ask: " + printable(path);
  if (!ask.breaks.empty()) throw InputError{place + " has breaks; an ask is only commercials or orders"};
  if (ask.commercials.empty()) throw InputError{place + " has no commercial, and no order with a day to air on"};
}

void check_is_new(const Instance& ask, const Instance& booked) {
  std::unordered_set<std::string_view> ids;
  for (const Commercial& commercial : ask.commercials) ids.insert(commercial.id);
  const auto check = [&](const Commercial& known) {
    if (!ids.contains(known.id)) return;
    throw InputError{"--ask: " + in_quotes(known.id) + " is booked already; to ask for more, use another id"};
  };
  for (const Commercial& commercial : booked.commercials) check(commercial);
  for (const FixedSpot& spot : booked.fixed_spots) check(*spot.commercial);
}

TimeUsed time_used_of(Length time_limit) {
  using Clock = std::chrono::steady_clock;
  return [started = Clock::now(), limit = std::chrono::duration<double>{std::max(time_limit, Length{1})}] {
    return (Clock::now() - started) / limit;
  };
}

int run_quote(const QuoteFlags& flags) {
  const LoadedInstance ask = flags.bookings.input.load({flags.ask});
  check_ask(flags.ask, ask.instance);
  const Length time_limit = time_limit_from(flags.bookings.time_limit, ask.plan);
  WholePlan booked =
      flags.bookings.paths.empty() ? flags.bookings.running_plan().whole() : WholePlan{flags.bookings.files().instance};
  check_is_new(ask.instance, booked.instance);

  const Quoter quoter{booked.instance, std::move(booked.lineup)};
  const Quote quote = quoter.quote(ask.instance.commercials, time_used_of(time_limit));
  std::cout << (flags.format == "json" ? quote_json(quote) : quote_text(quote, ask.options.reading.time_zone));
  return exit_done;
}

}  // namespace

void add_quote_command(Command& program) {
  Command command =
      program.subcommand("quote", "Tell whether some commercials or orders can be sold, and at what cost");
  auto& flags = command.make<QuoteFlags>();
  command.option("--ask", flags.ask, "The commercials or orders to be sold").value_name("FILE").required();
  flags.bookings.add_to(command);
  command.option("--format", flags.format, "How to write the quote").one_of({"table", "json"});
  command.footer(
      "It changes nothing.\n\n"
      "Examples:\n"
      "  spotplan quote --ask new-order.csv --config spotplan.yaml\n"
      "  spotplan quote --ask new-order.csv breaks.csv orders.csv");
  command.runs([&flags] { return run_quote(flags); });
}

}  // namespace spotplan
