#include "metrics/metrics.hpp"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include <limits>
#include <mutex>

#include "messages/unsold_time.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

using prometheus::Labels;
using Counters = prometheus::Family<prometheus::Counter>;
using Gauges = prometheus::Family<prometheus::Gauge>;
using Histograms = prometheus::Family<prometheus::Histogram>;

constexpr Status every_status[] = {Status::optimal, Status::good_enough, Status::feasible};

double in_seconds(std::chrono::duration<double> length) { return length.count(); }

prometheus::Histogram& add_histogram(Histograms& family, const Labels& labels) {
  return family.Add(labels, prometheus::Histogram::BucketBoundaries{0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01,
                                                                    0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 60});
}

Labels partition_label(int partition) { return {{"partition", std::to_string(partition)}}; }

Labels status_labels(const std::string& plan, Status status) {
  return {{"plan", plan}, {"status", std::string{name_of(status)}}};
}

void set(Gauges& family, const Labels& labels, auto value) { family.Add(labels).Set(static_cast<double>(value)); }
void forget(Gauges& family, const Labels& labels) { family.Remove(&family.Add(labels)); }

}  // namespace

struct Metrics::Families {
  Counters& counters(const std::string& name, const std::string& help) {
    return prometheus::BuildCounter().Name("spotplan_" + name).Help(help).Register(registry);
  }
  Gauges& gauges(const std::string& name, const std::string& help) {
    return prometheus::BuildGauge().Name("spotplan_" + name).Help(help).Register(registry);
  }
  Histograms& histograms(const std::string& name, const std::string& help) {
    return prometheus::BuildHistogram().Name("spotplan_" + name).Help(help).Register(registry);
  }

  prometheus::Registry registry;
  std::mutex changing_series;  // So that no gauge is removed while it is set, and no scrape sees half a change.

  prometheus::Counter& events = counters("events_total", "Records read from the events topic.").Add({});
  Counters& rejections = counters("rejected_events_total", "Events sent to the rejected topic.");
  Counters& warnings = counters("event_warnings_total", "Terms of applied events that bind nothing.");
  Counters& alarms = counters("alarms_total", "Alarms written to the log.");
  Histograms& solves = histograms("solve_seconds", "Time from the start of a solve to its checked schedule.");
  prometheus::Histogram& warm_solves = add_histogram(solves, {{"start", "warm"}});
  prometheus::Histogram& cold_solves = add_histogram(solves, {{"start", "cold"}});
  prometheus::Histogram& latency =
      add_histogram(histograms("event_to_schedule_seconds", "Time from an event to the commit of its schedule."), {});

  Gauges& build = gauges("build_info", "Always 1, with the version as a label.");
  Gauges& role = gauges("role", "1 for the role that this daemon has.");
  Gauges& broker_up = gauges("broker_up", "1 while a Kafka broker answers.");
  Gauges& lag = gauges("consumer_lag_records", "Records of the events topic that are not read yet.");

  Gauges& revision = gauges("revision", "The number of the plan's last published revision.");
  Gauges& placed = gauges("placed_commercials", "Spots in the schedule, locked ones included.");
  Gauges& unplaced = gauges("unplaced_commercials", "Commercials that the schedule lists as unplaced.");
  Gauges& waiting = gauges("waiting_commercials", "Commercials that wait for a break beyond the horizon.");
  Gauges& weight = gauges("unplaced_weight", "The total weight left unplaced.");
  Gauges& lateness = gauges("max_lateness_seconds", "The maximum lateness: negative when early, NaN without spots.");
  Gauges& unfilled = gauges("unfilled_seconds", "Time in the horizon that neither spots nor fillers cover.");
  Gauges& at_risk = gauges("at_risk_commercials", "Commercials that find no room beyond the horizon.");
  Gauges& at_risk_weight = gauges("at_risk_weight", "The total weight of the commercials at risk.");
  Gauges& proof = gauges("proof_status", "1 for the status that the schedule has.");
};

Metrics::Metrics() : families_{std::make_unique<Families>()} {
  set(families_->build, {{"version", SPOTPLAN_VERSION}}, 1);
  set_role(Role::standby);
  set_broker_up(false);
}

Metrics::~Metrics() = default;

void Metrics::count_events(std::int64_t records) { families_->events.Increment(static_cast<double>(records)); }
void Metrics::count_rejection(const std::string& reason) {
  families_->rejections.Add({{"reason", reason}}).Increment();
}
void Metrics::count_warning(const std::string& plan) { families_->warnings.Add({{"plan", plan}}).Increment(); }
void Metrics::count_alarm(const std::string& alarm) { families_->alarms.Add({{"alarm", alarm}}).Increment(); }

void Metrics::observe_solve(std::chrono::microseconds solve_time, bool warm) {
  (warm ? families_->warm_solves : families_->cold_solves).Observe(in_seconds(solve_time));
}

void Metrics::observe_latency(std::chrono::microseconds event_to_schedule) {
  families_->latency.Observe(in_seconds(event_to_schedule));
}

void Metrics::set_role(Role role) {
  const std::scoped_lock lock{families_->changing_series};
  set(families_->role, {{"role", "standby"}}, role == Role::standby);
  set(families_->role, {{"role", "restoring"}}, role == Role::restoring);
  set(families_->role, {{"role", "active"}}, role == Role::active);
}

void Metrics::set_broker_up(bool up) { set(families_->broker_up, {}, up); }

void Metrics::set_lag(int partition, std::int64_t records) {
  const std::scoped_lock lock{families_->changing_series};
  set(families_->lag, partition_label(partition), records);
}

void Metrics::forget_partition(int partition) {
  const std::scoped_lock lock{families_->changing_series};
  forget(families_->lag, partition_label(partition));
}

void Metrics::set_schedule(const ScheduleView& published) {
  const ScheduleSummary& summary = published.summary;
  const RevisionView& running = summary.running.value();
  std::size_t spots = 0;
  for (const ChannelView& channel : published.channels) {
    for (const BreakView& slot : channel.breaks) spots += slot.spots.size();
  }

  const Labels plan{{"plan", running.plan}};
  const std::scoped_lock lock{families_->changing_series};
  set(families_->revision, plan, running.revision);
  set(families_->placed, plan, spots);
  set(families_->unplaced, plan, published.unplaced.size());
  set(families_->waiting, plan, running.waiting);
  set(families_->unfilled, plan, in_seconds(unfilled_time(published)));
  set(families_->at_risk, plan, running.at_risk.count);
  set(families_->at_risk_weight, plan, running.at_risk.weight);
  set(families_->weight, plan, summary.unplaced_weight);
  set(families_->lateness, plan,
      summary.max_lateness ? in_seconds(*summary.max_lateness) : std::numeric_limits<double>::quiet_NaN());
  for (const Status status : every_status) {
    set(families_->proof, status_labels(running.plan, status), status == summary.status);
  }
}

void Metrics::forget_plan(const std::string& plan) {
  Families& all = *families_;
  const std::scoped_lock lock{all.changing_series};
  for (Gauges* family : {&all.revision, &all.placed, &all.unplaced, &all.waiting, &all.weight, &all.lateness,
                         &all.unfilled, &all.at_risk, &all.at_risk_weight}) {
    forget(*family, {{"plan", plan}});
  }
  for (const Status status : every_status) forget(all.proof, status_labels(plan, status));
}

std::string Metrics::text() const {
  std::unique_lock lock{families_->changing_series};
  const auto collected = families_->registry.Collect();
  lock.unlock();
  return prometheus::TextSerializer{}.Serialize(collected);
}

}  // namespace spotplan
