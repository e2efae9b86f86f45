#include <algorithm>
#include <iostream>
#include <sstream>

#include "client/broker_flags.hpp"
#include "client/date_flag.hpp"
#include "client/narration.hpp"
#include "client/plan_follower.hpp"
#include "client/replace_file.hpp"
#include "client/restored_plan.hpp"
#include "client/standing.hpp"
#include "client/stored_plan.hpp"
#include "outlook/outlook_of.hpp"
#include "reports/broadcast_day.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct ShowFlags {
  BrokerFlags broker;
  OutputFlags output;
  ClockFlags clock;
  std::string file;
  std::string commercial;
  std::string date;
  bool follow = false;

  [[nodiscard]] bool is_table_or_json() const { return output.format == "table" || output.format == "json"; }
};

void deliver(const ShowFlags& flags, const std::string& text) {
  if (!flags.file.empty()) return replace_file(flags.file, text);
  if (!(std::cout << text << std::flush)) throw std::runtime_error{"cannot write to standard output"};
}

std::string formatted(const ScheduleView& schedule, const OutputOptions& options) {
  std::ostringstream out;
  write_schedule(out, schedule, options);
  return std::move(out).str();
}

// A daemon drops each break when it ends, so one that has long ended means that nobody is publishing.
void warn_if_abandoned(const ScheduleView& schedule) {
  const auto long_ago = std::chrono::system_clock::now() - std::chrono::seconds{30};
  const auto has_ended = [&](const ChannelView& channel) {
    return !channel.breaks.empty() && channel.breaks.front().end < long_ago;
  };
  if (std::ranges::any_of(schedule.channels, has_ended)) {
    warn("this schedule is from " + format_time(schedule.summary.running->now) +
         " and holds breaks that have ended: is a daemon running?");
  }
}

std::string no_schedule_message(const ShowFlags& flags, const PublishedPlan& published) {
  constexpr std::size_t most_named = 10;
  std::vector<std::string> others;
  for (const std::string& plan : published.other_plans()) {
    if (others.size() < most_named) others.push_back(in_quotes(plan));
  }
  return "no schedule is published for the plan " + in_quotes(flags.broker.plan()) +
         (others.empty() ? ": a daemon must run, and have had an event for it"
                         : "; --plan chooses another, such as " + joined(others, ", "));
}

void show_commercial(const ShowFlags& flags, const Settings& settings, const TimeZone& zone) {
  if (flags.follow || !flags.output.channels.empty() || !flags.is_table_or_json()) {
    throw InputError{"--commercial gives one answer, as a table or as JSON: it takes no --follow or --channel"};
  }
  const auto where = whereabouts(read_stored_plan(settings.kafka, flags.broker.plan()), flags.commercial);
  if (!where) {
    throw std::runtime_error{"the plan " + in_quotes(flags.broker.plan()) + " knows no commercial " +
                             in_quotes(flags.commercial) + ": it was never sent, was rejected (see " +
                             settings.kafka.topics.rejected + "), or is past its retention"};
  }
  deliver(flags, flags.output.format == "json" ? standing_json(flags.commercial, *where)
                                               : standing_text(flags.commercial, *where, zone));
}

// A follower's channel may have no break yet, so there a name that the plan does not know is no error.
void add_missing_channels(ScheduleView& schedule, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    const auto place = std::ranges::lower_bound(schedule.channels, name, {}, &ChannelView::channel);
    if (place == schedule.channels.end() || place->channel != name) schedule.channels.insert(place, {name});
  }
}

[[noreturn]] void follow(const ShowFlags& flags, const OutputOptions& options, PlanFollower& follower) {
  const PublishedPlan& published = follower.published();
  const bool only_changes = options.format == "table" && flags.file.empty();
  std::optional<ScheduleView> shown;
  while (true) {
    if (auto schedule = published.schedule()) {
      if (!shown) warn_if_abandoned(*schedule);
      add_missing_channels(*schedule, options.channels);
      keep_channels(*schedule, options.channels);
      deliver(flags, shown && only_changes ? "\n" + narration(*shown, *schedule, options.time_zone)
                                           : formatted(*schedule, options));
      shown = std::move(schedule);
    } else {
      warn(no_schedule_message(flags, published) + ". Waiting for one");
    }
    follower.await_revision();
  }
}

void show_schedule(const ShowFlags& flags, const Settings& settings, const OutputOptions& options) {
  if (flags.follow && flags.file.empty() && !flags.is_table_or_json()) {
    throw InputError{"--follow with --format " + options.format + " needs --output FILE, which each revision replaces"};
  }
  if (options.format == "ccms") warn("this holds only the horizon; --date gives a whole day");
  PlanFollower follower{settings.kafka, flags.broker.plan()};
  if (flags.follow) follow(flags, options, follower);

  const PublishedPlan& published = follower.published();
  auto schedule = published.schedule();
  if (!schedule) throw std::runtime_error{no_schedule_message(flags, published)};
  warn_if_abandoned(*schedule);
  if (options.channels.empty()) keep_channels(*schedule, {});
  deliver(flags, formatted(*schedule, options));
}

void show_day(const ShowFlags& flags, const Settings& settings, OutputOptions options) {
  if (flags.follow || !flags.commercial.empty()) throw InputError{"--date takes no --follow or --commercial"};
  const TimeZone& zone = options.time_zone;
  // A CCMS file holds a calendar day.
  const Length day_start = options.format == "ccms" ? Length{} : options.day_start;
  const Time now = std::chrono::floor<Length>(std::chrono::system_clock::now());
  const Date date = date_flag(flags.date, broadcast_date(now, zone, day_start));

  const Plan plan = restored_plan(settings, flags.broker.plan());
  ScheduleView day = plan.view_of(broadcast_day(date, zone, day_start));
  keep_channels(day, {});
  if (day.channels.empty()) warn("the plan has no break on " + format_date(WallTime{date}));
  const Reports reports = options.format == "html" ? outlook_of(plan).reports : Reports{};
  options.reports = &reports;
  deliver(flags, formatted(day, options));
}

int show(const ShowFlags& flags) {
  const Settings settings = flags.broker.settings();
  const PlanSettings& plan = settings.for_plan(flags.broker.plan());
  const OutputOptions options = flags.output.options(flags.clock.reading(plan), plan.planning.day_start);
  try {
    if (!flags.date.empty()) {
      show_day(flags, settings, options);
    } else if (flags.commercial.empty()) {
      show_schedule(flags, settings, options);
    } else {
      show_commercial(flags, settings, options.time_zone);
    }
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) throw;
    throw std::runtime_error{std::string{error.what()} + ". Start a daemon, which creates it, or name its --config"};
  }
  return exit_done;
}

}  // namespace

void add_show_command(Command& program) {
  Command command = program.subcommand("show", "Print or follow the published schedule, or find one commercial");
  auto& flags = command.make<ShowFlags>();
  flags.broker.add_to(command);
  flags.output.add_to(command);
  flags.clock.add_to(command);
  command.flag("--follow", flags.follow, "Go on with each new revision, until interrupted");
  command.option("--output", flags.file, "Replace this file in one step, in place of printing").value_name("FILE");
  command.option("--commercial", flags.commercial, "Tell where this one stands, also if it waits or has aired")
      .value_name("ID");
  command
      .option("--date", flags.date,
              "A whole broadcast day, with what aired and the room set aside: 2027-03-01, today, tomorrow")
      .value_name("DATE");
  command.footer(
      "Examples:\n"
      "  spotplan show --format csv --output log.csv\n"
      "  spotplan show --date tomorrow --format bxf --output tomorrow.xml\n"
      "  spotplan show --follow --format bxf --channel NEWS --output NEWS.xml\n"
      "  spotplan show --commercial C42");
  command.runs([&flags] { return show(flags); });
}

}  // namespace spotplan
