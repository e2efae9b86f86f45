#include "service/output/batch_log.hpp"

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::size_t most_lines = 10;  // Of a kind, for one commit: a producer gone wrong must not drown the log.

void log_revision(const Revision& revision, Log& log) {
  const ScheduleView& schedule = *revision.schedule;
  const ScheduleSummary& summary = schedule.summary;
  std::int64_t placed = 0;
  for (const ChannelView& channel : schedule.channels) {
    for (const BreakView& slot : channel.breaks) placed += std::ssize(slot.spots);
  }
  log.write(LogLevel::info, "published",
            {{"plan", summary.running->plan},
             number_field("revision", summary.running->revision),
             {"cause", revision.cause},
             number_field("placed", placed),
             number_field("unplaced", std::ssize(schedule.unplaced)),
             number_field("waiting", summary.running->waiting),
             number_field("moves", summary.stats.moves),
             {"max_lateness", summary.max_lateness ? format_seconds(*summary.max_lateness) : "null", true},
             {"status", std::string{name_of(summary.status)}},
             {"solve_ms", format_thousandths(summary.stats.solve_time.count()), true},
             {"start", revision.warm ? "warm" : "cold"}});
}

void log_rejections(const std::vector<RejectedEvent>& rejected, Log& log) {
  for (const auto& [event, why] : std::span{rejected}.first(std::min(rejected.size(), most_lines))) {
    log.write(LogLevel::warning, "rejected an event",
              {{"plan", event.key.value_or(std::string{default_plan}).substr(0, 256)},
               number_field("partition", event.partition),
               number_field("offset", event.offset),
               {"reason", why.reason},
               {"detail", why.detail}});
  }
  if (rejected.size() > most_lines) {
    log.write(LogLevel::warning,
              "rejected " + counted(rejected.size() - most_lines, "more event") + "; the rejected topic has them all");
  }
}

void log_warnings(const std::vector<EventWarning>& warnings, Log& log) {
  for (const auto& [plan, partition, offset, detail] :
       std::span{warnings}.first(std::min(warnings.size(), most_lines))) {
    log.write(
        LogLevel::warning, "applied an event with a warning",
        {{"plan", plan}, number_field("partition", partition), number_field("offset", offset), {"detail", detail}});
  }
  if (warnings.size() > most_lines)
    log.write(LogLevel::warning, "and " + counted(warnings.size() - most_lines, "more warning"));
}

}  // namespace

void report_committed(const Batch& batch, Log& log, Metrics& metrics) {
  metrics.count_events(static_cast<std::int64_t>(batch.events));
  for (const RejectedEvent& rejected : batch.rejected) metrics.count_rejection(rejected.why.reason);
  log_rejections(batch.rejected, log);
  for (const EventWarning& warning : batch.warnings) metrics.count_warning(warning.plan);
  log_warnings(batch.warnings, log);
  for (const auto& [revision, decided, first_event] : batch.revisions) {
    if (first_event)
      metrics.observe_latency(std::chrono::ceil<std::chrono::microseconds>(SteadyClock::now() - *first_event));
    log_revision(revision, log);
  }
}

}  // namespace spotplan
