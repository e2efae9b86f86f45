#include "http/status_site.hpp"

#include <future>
#include <thread>

#include "json/schedule_json.hpp"
#include "web/loopback.hpp"

namespace spotplan {
namespace {

using Catch::Contains;

ScheduleView revision_of(const std::string& plan, std::int64_t revision) {
  const Time start{std::chrono::hours{500'000}};
  const Time end = start + std::chrono::seconds{30};
  return {.summary = {.status = Status::feasible,
                      .unplaced_weight = 7,
                      .max_lateness = Length{-1500},
                      .running = RevisionView{.plan = plan, .revision = revision, .now = start, .waiting = 3}},
          .channels = {{"NEWS", {{.id = "B", .start = start, .end = end, .spots = {{"C1", start, end}}}}}},
          .unplaced = {{"C2", Reason::no_room, "B is full"}}};
}

struct Site {
  std::string get(const std::string& target) { return Client{loop, site.url()}.get(target); }
  void show(const ScheduleView& schedule) { site.show({std::make_shared<const ScheduleView>(schedule)}); }

  std::string get_once_read(const std::string& target) {
    while (true) {
      if (std::string response = get(target); status_of(response) != 202) return response;
      std::this_thread::yield();
    }
  }

  boost::asio::io_context loop;
  Metrics metrics;
  Probe readiness{false, "no broker"};
  StatusSite site{loop, any_loopback_port(), metrics, {[] { return Probe{true, "ok"}; }, [this] { return readiness; }}};
};

TEST_CASE_METHOD(Site, "Health and readiness are separate, and each says why") {
  CHECK(status_of(get("/healthz")) == 200);
  CHECK(status_of(get("/readyz")) == 503);
  CHECK(content_of(get("/readyz")) == "no broker\n");
  readiness.passes = true;
  CHECK(status_of(get("/readyz")) == 200);
  CHECK(status_of(get("/nothing")) == 404);
}

TEST_CASE_METHOD(Site, "A plan's address gives its latest revision until the plan is withdrawn") {
  for (const std::int64_t revision : {1, 2}) {
    show(revision_of("a/b", revision));
    CHECK(content_of(get("/plans/a%2Fb")) == to_json(revision_of("a/b", revision)) + "\n");
    CHECK_THAT(get("/plans"), Contains(R"("plan":"a/b","revision":)" + std::to_string(revision)));
  }
  site.withdraw("a/b");
  CHECK(status_of(get("/plans/a%2Fb")) == 404);
  CHECK_THAT(get("/plans"), Contains(R"("plans":[])"));
}

TEST_CASE_METHOD(Site, "The metrics follow a plan and its partition, and leave with them") {
  metrics.set_schedule(revision_of("a\"b", 4));
  metrics.set_lag(2, 40);
  metrics.set_role(Role::active);
  const std::string text = get("/metrics");
  for (const char* line :
       {R"(spotplan_unplaced_weight{plan="a\"b"} 7)", R"(spotplan_placed_commercials{plan="a\"b"} 1)",
        R"(spotplan_max_lateness_seconds{plan="a\"b"} -1.5)",
        R"(spotplan_proof_status{plan="a\"b",status="feasible"} 1)",
        R"(spotplan_proof_status{plan="a\"b",status="optimal"} 0)",
        R"(spotplan_consumer_lag_records{partition="2"} 40)", R"(spotplan_role{role="active"} 1)",
        R"(spotplan_role{role="standby"} 0)"}) {
    CHECK_THAT(text, Contains(std::string{line} + "\n"));
  }
  metrics.forget_plan("a\"b");
  metrics.forget_partition(2);
  CHECK_THAT(get("/metrics"), !Contains("plan=") && !Contains("partition="));
}

TEST_CASE_METHOD(Site, "The metrics count unfilled time only where there are fillers, and what is at risk") {
  ScheduleView schedule = revision_of("p", 1);
  BreakView& slot = schedule.channels[0].breaks[0];
  slot.end += std::chrono::seconds{12};
  schedule.summary.running->at_risk = {.count = 2, .weight = 9};
  metrics.set_schedule(schedule);
  CHECK_THAT(metrics.text(), Contains("spotplan_unfilled_seconds{plan=\"p\"} 0\n") &&
                                 Contains("spotplan_at_risk_commercials{plan=\"p\"} 2\n") &&
                                 Contains("spotplan_at_risk_weight{plan=\"p\"} 9\n"));
  slot.fill = {{"promo", slot.end - std::chrono::seconds{10}, slot.end}};
  metrics.set_schedule(schedule);
  CHECK_THAT(metrics.text(), Contains("spotplan_unfilled_seconds{plan=\"p\"} 2\n"));
}

TEST_CASE_METHOD(Site, "Reading a whole plan holds up no other request, and then gives its days and reports") {
  std::promise<void> may_finish;
  const ScheduleView schedule = revision_of("a/b", 1);  // Its break is at 08:00 on 2027-01-15.
  site.show({.schedule = std::make_shared<const ScheduleView>(schedule),
             .read_outlook = [schedule, gate = may_finish.get_future().share()] {
               gate.wait();
               return Outlook{schedule, {.delivery = {{"L1", 3}}, .day_start = std::chrono::hours{9}}};
             }});
  CHECK(status_of(get("/reports/a%2Fb")) == 202);
  CHECK(status_of(get("/metrics")) == 200);
  may_finish.set_value();
  CHECK_THAT(get_once_read("/reports/a%2Fb"),
             Contains(R"("days":["2027-01-14"],"delivery":[{"order":"L1","ordered":3)"));
  CHECK_THAT(get("/days/2027-01-14/a%2Fb"), Contains(R"("commercial":"C1")"));
  CHECK_THAT(get("/days/2027-01-15/a%2Fb"), Contains(R"("channels":[])"));
  CHECK(status_of(get("/days/2027-02-30/a%2Fb")) == 404);
  CHECK(status_of(get("/reports/other")) == 404);
}

TEST_CASE_METHOD(Site, "A plan that cannot be read is a 503 with the cause") {
  site.show({.schedule = std::make_shared<const ScheduleView>(revision_of("p", 1)),
             .read_outlook = []() -> Outlook { throw std::runtime_error{"no broker"}; }});
  const std::string response = get_once_read("/reports/p");
  CHECK(status_of(response) == 503);
  CHECK_THAT(response, Contains("no broker"));
}

}  // namespace
}  // namespace spotplan
