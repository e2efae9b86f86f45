#include "http/status_site.hpp"

#include <map>

#include "http/http_server.hpp"
#include "http/outlook_cache.hpp"
#include "http/outlook_json.hpp"
#include "json/schedule_json.hpp"
#include "text/errors.hpp"
#include "text/format.hpp"
#include "text/parse_date.hpp"
#include "text/words.hpp"
#include "timeline/timeline_page.hpp"

namespace spotplan {
namespace {

constexpr const char* json_type = "application/json";
constexpr std::string_view plan_route = "/plans/";
constexpr std::string_view reports_route = "/reports/";
constexpr std::string_view day_route = "/days/";

HttpBody body_of(std::string text) { return std::make_shared<const std::string>(std::move(text)); }

HttpResponse probe_response(const Probe& probe) { return plain_response(probe.passes ? 200 : 503, probe.detail); }

HttpResponse no_plan_response(std::string_view name) {
  return plain_response(404, "this daemon holds no plan " + in_quotes(name));
}

std::optional<Date> date_from(std::string_view text) {
  try {
    return parse_date(text, DateOrder::unknown);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// One revision. Each text is made when first asked for, and only the server's helper thread asks.
class Edition {
 public:
  explicit Edition(ShownPlan plan) : plan_{std::move(plan)} {}

  [[nodiscard]] const ShownPlan& plan() const { return plan_; }

  HttpBody schedule() {
    if (!schedule_) schedule_ = body_of(to_json(*plan_.schedule) + "\n");
    return schedule_;
  }

  const std::string& listing() {
    if (!listing_.empty()) return listing_;
    const ScheduleSummary& summary = plan_.schedule->summary;
    JsonWriter json;
    json.open_object().field("plan", summary.running->plan).field("revision", summary.running->revision);
    json.field("status", name_of(summary.status)).field("lock", plan_.lock);
    write_clock_fields(json, *plan_.schedule, plan_.time_zone);
    return listing_ = json.close_object().take();
  }

 private:
  ShownPlan plan_;
  HttpBody schedule_;
  std::string listing_;
};

HttpBody plan_list(const std::vector<std::shared_ptr<Edition>>& editions, const Probe& readiness) {
  JsonWriter json;
  json.open_object().field("now", std::chrono::floor<Length>(std::chrono::system_clock::now()));
  json.field("ready", readiness.passes).field("detail", readiness.detail).key("plans").open_list();
  for (const auto& edition : editions) json.raw(edition->listing());
  return body_of(json.close_list().close_object().take() + "\n");
}

}  // namespace

class StatusSite::Parts {
 public:
  Parts(boost::asio::io_context& loop, const ListenAddress& listen, const Metrics& metrics, Probes probes)
      : metrics_{metrics}, probes_{std::move(probes)}, server_{loop, listen, [this](std::string_view path) {
                                                                 return respond(path);
                                                               }} {}

 private:
  friend class StatusSite;

  [[nodiscard]] HttpResponse respond(std::string_view path) {
    if (path == "/") return {.content_type = "text/html; charset=utf-8", .body = page_};
    if (path == "/healthz") return probe_response(probes_.health());
    if (path == "/readyz") return probe_response(probes_.readiness());
    if (path == "/metrics") return metrics_response();
    if (path == "/plans" || path == plan_route) return list_response();
    if (path.starts_with(plan_route)) return schedule_response(path.substr(plan_route.size()));
    if (path.starts_with(reports_route)) return outlook_response(path.substr(reports_route.size()), reports_json);
    if (path.starts_with(day_route)) return day_response(path.substr(day_route.size()));
    return plain_response(
        404, "this site has /, /plans, /plans/NAME, /days/DATE/NAME, /reports/NAME, /metrics, /healthz and /readyz");
  }

  [[nodiscard]] HttpResponse metrics_response() const {
    return {.content_type = "text/plain; version=0.0.4; charset=utf-8",
            .make_body = [&metrics = metrics_] { return body_of(metrics.text()); }};
  }

  [[nodiscard]] HttpResponse list_response() const {
    std::vector<std::shared_ptr<Edition>> editions;
    editions.reserve(plans_.size());
    for (const auto& [name, edition] : plans_) editions.push_back(edition);
    return {.content_type = json_type, .make_body = [editions = std::move(editions), readiness = probes_.readiness()] {
              return plan_list(editions, readiness);
            }};
  }

  [[nodiscard]] HttpResponse schedule_response(std::string_view name) const {
    const auto found = plans_.find(name);
    if (found == plans_.end()) return no_plan_response(name);
    return {.content_type = json_type, .make_body = [edition = found->second] { return edition->schedule(); }};
  }

  using OutlookText = std::function<std::string(const Outlook&, const TimeZone&)>;

  [[nodiscard]] HttpResponse outlook_response(std::string_view name, OutlookText write) {
    const auto found = plans_.find(name);
    if (found == plans_.end() || !found->second->plan().read_outlook) return no_plan_response(name);
    const ShownPlan& plan = found->second->plan();
    const OutlookCache::Answer answer = outlooks_.ask(found->first, plan.read_outlook);
    if (!answer.failure.empty()) return plain_response(503, "cannot read the plan: " + printable(answer.failure));
    if (!answer.outlook) return plain_response(202, "the plan is being read; ask again in a second");
    return {.content_type = json_type,
            .make_body = [write = std::move(write), outlook = answer.outlook, zone = plan.time_zone] {
              return body_of(write(*outlook, zone) + "\n");
            }};
  }

  [[nodiscard]] HttpResponse day_response(std::string_view date_and_name) {
    const std::size_t slash = date_and_name.find('/');
    const std::optional<Date> date = date_from(date_and_name.substr(0, slash));
    if (!date || slash == std::string_view::npos) return plain_response(404, "a day is at /days/2027-03-01/NAME");
    return outlook_response(
        date_and_name.substr(slash + 1),
        [day = *date](const Outlook& outlook, const TimeZone& zone) { return day_json(outlook, zone, day); });
  }

  const Metrics& metrics_;
  Probes probes_;
  HttpBody page_ = body_of(live_timeline_page());
  std::map<std::string, std::shared_ptr<Edition>, std::less<>> plans_;
  OutlookCache outlooks_;
  HttpServer server_;
};

StatusSite::StatusSite(boost::asio::io_context& loop, const ListenAddress& listen, const Metrics& metrics,
                       Probes probes)
    : parts_{std::make_unique<Parts>(loop, listen, metrics, std::move(probes))} {}

StatusSite::~StatusSite() = default;

std::string StatusSite::url() const { return parts_->server_.url(); }

void StatusSite::show(ShownPlan plan) {
  auto& edition = parts_->plans_[plan.schedule->summary.running.value().plan];
  edition = std::make_shared<Edition>(std::move(plan));
}

void StatusSite::withdraw(const std::string& plan) { parts_->plans_.erase(plan); }

}  // namespace spotplan
