#include "service/service.hpp"

#include <csignal>

#include "http/status_site.hpp"
#include "outlook/outlook_of.hpp"
#include "service/cluster/cluster_watch.hpp"
#include "service/partition/membership.hpp"
#include "service/store/stored_state.hpp"
#include "systemd/supervisor.hpp"
#include "text/format.hpp"

namespace spotplan {

using namespace std::chrono_literals;

namespace {

Time system_now() { return std::chrono::floor<Length>(std::chrono::system_clock::now()); }

// The site reads the stored plan as a client would, so that no report holds up the loop.
std::function<Outlook()> outlook_reader(const KafkaSettings& kafka, const std::string& plan,
                                        const PlanSettings& settings) {
  return [=] { return outlook_of(Plan{plan, settings, read_plan_state(kafka, plan).value_or(PlanState{})}); };
}

}  // namespace

class Service::Parts {
 public:
  Parts(const Settings& settings, ServiceOptions options)
      : reload_{std::move(options.reload)},
        supervisor_{options.owns_process},
        context_{
            .settings = settings,
            .now = options.clock ? std::move(options.clock) : system_now,
            .log = {settings.log, options.owns_process && standard_error_is_journal(), std::move(options.log_output)},
            .connection = connection_to(settings.kafka),
            .solver = std::move(options.solver)} {
    context_.connection.on_log = [&log = context_.log](std::string_view line) { log.write(LogLevel::debug, line); };
    warnings_ = check_client_properties(settings.kafka);
    if (const auto warning = scram_warning(context_.connection)) warnings_.push_back(*warning);
    if (settings.http.listen) {
      site_.emplace(context_.loop.context(), *settings.http.listen, context_.metrics,
                    Probes{[this] { return health(); }, [this] { return readiness(); }});
    }
    if (options.owns_process) {
      context_.loop.on_signals({SIGTERM, SIGINT, SIGHUP},
                               [this](int signal) { signal == SIGHUP ? reload() : context_.loop.stop(); });
    }
  }

  bool run() {
    const KafkaSettings& kafka = context_.settings.kafka;
    std::vector<LogField> fields{{"version", SPOTPLAN_VERSION}, {"brokers", kafka.brokers}, {"group", kafka.group}};
    if (site_) fields.push_back({"site", site_->url()});
    context_.log.write(LogLevel::info, "starting", fields);
    for (const std::string& warning : warnings_) context_.log.write(LogLevel::warning, warning);
    auto watch = std::make_unique<ClusterWatch>(
        context_, ClusterWatch::Listener{[this](const TopicShapes& shapes) { cluster_well(shapes); },
                                         [this](const Trouble& trouble) { cluster_troubled(trouble); }});
    tick();
    context_.loop.run();

    supervisor_.stopping();
    context_.disposal.take(std::move(watch));
    membership_.leave();
    context_.log.write(LogLevel::info, "stopping");
    return !halted_;
  }

 private:
  friend class Service;

  void cluster_well(const TopicShapes& shapes) {
    if (std::exchange(cluster_trouble_, std::nullopt)) context_.log.write(LogLevel::info, "the broker answers again");
    context_.cluster_well = true;
    context_.metrics.set_broker_up(true);
    membership_.topics_are(shapes);
    report();
  }

  void cluster_troubled(const Trouble& trouble) {
    if (trouble.halts) return halt(trouble);
    context_.alarms.raise({trouble.alarm, trouble.message + "; trying again"});
    context_.metrics.set_broker_up(trouble.alarm != Alarm::broker_down && trouble.alarm != Alarm::login_failed);
    context_.cluster_well = false;
    cluster_trouble_ = trouble.message;
    report();
  }

  void halt(const Trouble& trouble) {
    if (std::exchange(halted_, true)) return;
    context_.alarms.raise(trouble);
    supervisor_.show("halted: " + trouble.message);
    context_.loop.stop();
  }

  void tick() {
    const Length offset =
        context_.now().time_since_epoch() - std::chrono::floor<Length>(SteadyClock::now().time_since_epoch());
    if (const Length step = offset - std::exchange(clock_offset_, offset).value_or(offset);
        std::chrono::abs(step) > 2s) {
      context_.alarms.raise({Alarm::clock_step, "the clock stepped " + format_length(std::chrono::abs(step)) +
                                                    (step > 0s ? " forward" : " back")});
      membership_.follow_settings();
    }
    membership_.tick();
    if (const Probe probe = health(); probe.passes) {
      supervisor_.pet_watchdog();
    } else {
      context_.alarms.raise({Alarm::stalled, probe.detail});
    }
    report();
    ticker_.set(std::min<std::chrono::microseconds>(1s, supervisor_.watchdog_timeout().value_or(1h) / 3),
                [this] { tick(); });
  }

  [[nodiscard]] Probe health() const {
    if (membership_.stalled()) return {false, "a Kafka thread has been stuck for " + format_length(stall_time)};
    if (context_.solvers.written_off() > most_hung_solves) {
      return {false, "over " + std::to_string(most_hung_solves) + " solves hang, and only a restart frees them"};
    }
    return {true, "running"};
  }

  [[nodiscard]] Probe readiness() const {
    if (cluster_trouble_) return {false, *cluster_trouble_};
    const std::optional<Role> role = membership_.role();
    if (!role) return {false, "joining the group " + context_.settings.kafka.group};
    if (role == Role::restoring) return {false, "restoring"};
    return {true, role == Role::standby ? "standby" : "active, " + membership_.holdings()};
  }

  void report() {
    if (halted_) return;
    context_.metrics.set_role(membership_.role().value_or(Role::standby));
    const Probe probe = readiness();
    supervisor_.show(probe.passes && membership_.role() == Role::active ? probe.detail + last_published_
                                                                        : probe.detail);
    // systemd would kill a daemon that waits for Kafka, though a restart cannot help.
    if (probe.passes || cluster_trouble_ || SteadyClock::now() - started_ > 30s) supervisor_.ready();
  }

  void publish(std::shared_ptr<const ScheduleView> schedule) {
    const RevisionView& running = *schedule->summary.running;
    last_published_ = "; " + running.plan + " revision " + std::to_string(running.revision) + " " +
                      std::string{name_of(schedule->summary.status)} + ", " +
                      std::to_string(schedule->unplaced.size()) + " unplaced";
    context_.metrics.set_schedule(*schedule);
    if (!site_) return;
    const PlanSettings& settings = context_.settings.for_plan(running.plan);
    site_->show({std::move(schedule), settings.planning.time_zone, settings.planning.lock,
                 outlook_reader(context_.settings.kafka, running.plan, settings)});
  }

  void withdraw(const std::string& plan) {
    last_published_.clear();
    context_.metrics.forget_plan(plan);
    if (site_) site_->withdraw(plan);
  }

  void reload() {
    if (!reload_) return;
    supervisor_.reloading();
    try {
      adopt(reload_());
    } catch (const std::exception& error) {
      context_.alarms.raise({Alarm::reload_failed, std::string{"keeping the old settings: "} + error.what()});
    }
    supervisor_.reloaded();
  }

  void adopt(Settings fresh) {
    Settings& settings = context_.settings;
    if (fresh.kafka != settings.kafka || fresh.http != settings.http) {
      context_.log.write(LogLevel::warning, "changes under kafka and http take a restart");
    }
    fresh.kafka = settings.kafka;
    fresh.http = settings.http;
    settings = std::move(fresh);
    context_.log.configure(settings.log);
    context_.log.write(LogLevel::info, "reloaded the settings");
    membership_.follow_settings();
  }

  std::function<Settings()> reload_;
  Supervisor supervisor_;
  ServiceContext context_;
  std::optional<StatusSite> site_;
  Membership membership_{context_,
                         {.changed = [this] { report(); },
                          .published = [this](auto schedule) { publish(std::move(schedule)); },
                          .withdrawn = [this](const std::string& plan) { withdraw(plan); },
                          .halted = [this](const Trouble& trouble) { halt(trouble); }}};
  Timer ticker_{context_.loop};
  SteadyClock::time_point started_ = SteadyClock::now();
  std::optional<Length> clock_offset_;
  std::optional<std::string> cluster_trouble_;
  std::vector<std::string> warnings_;
  std::string last_published_;
  bool halted_ = false;
};

Service::Service(const Settings& settings, ServiceOptions options)
    : parts_{std::make_unique<Parts>(settings, std::move(options))} {}

Service::~Service() = default;

bool Service::run() { return parts_->run(); }

void Service::stop() { parts_->context_.loop.stop(); }

std::optional<std::string> Service::site_url() const {
  return parts_->site_ ? std::optional{parts_->site_->url()} : std::nullopt;
}

}  // namespace spotplan
