#include "service/partition/partition.hpp"

#include <algorithm>

namespace spotplan {

using namespace std::chrono_literals;

Partition::Partition(ServiceContext& context, const StoreSettings& settings, Listener listener)
    : context_{context},
      place_{settings.place},
      listener_{std::move(listener)},
      wake_{[&loop = context.loop, weak = std::weak_ptr{alive_}] {
        loop.post([weak] {
          if (const auto self = weak.lock()) (*self)->step();
        });
      }},
      timer_{context.loop},
      store_{std::make_unique<PartitionStore>(context, settings, wake_)} {}

Partition::~Partition() {
  store_->call_off();
  context_.metrics.forget_partition(place_.partition);
  context_.disposal.take(std::move(store_));
  context_.disposal.take(std::move(intake_));
}

void Partition::step() {
  if (failed_) return;
  try {
    next_step_ = 1h;
    hear_store();
    if (failed_ || !intake_) return;
    intake_->read_into(batch_);
    context_.metrics.set_lag(place_.partition, intake_->lag());
    const std::optional<Time> read_up_to = intake_->read_up_to();
    for (auto& [name, plan] : intake_->plans()) {
      if (read_up_to) plan.all_read(*read_up_to);
      plan.keep_time();
    }
    // Nothing is decided while a commit is under way: it could only wait, and grow stale.
    if (!committing_) {
      for (auto& [name, plan] : intake_->plans()) plan.collect(batch_);
      // The first solve after a bulk load is slow to prepare, so the load is committed meanwhile.
      if (batch_.ample() || (in_bulk_load_ && batch_.events > 0)) commit();
      solve_if_due();
      if (!committing_) commit_if_due();
    }
    if (intake_->has_more() && !batch_.full()) wake_within(0s);
    const Time now = context_.now();
    for (const auto& [name, plan] : intake_->plans()) {
      if (const auto wake = plan.next_wake()) wake_within(std::clamp<Length>(*wake - now, 1ms, 1h));
    }
    timer_.set(next_step_, [this] { step(); });
  } catch (const std::exception& error) {
    failed_ = true;
    listener_.failed(trouble_from(error));
  }
}

void Partition::hear_store() {
  PartitionStore::News news = store_->take_news();
  if (news.takeover) begin(std::move(*news.takeover));
  if (news.committed) {
    committing_ = false;
    for (auto& schedule : std::exchange(being_published_, {})) listener_.published(std::move(schedule));
    listener_.committed();
  }
  if (news.trouble) {
    failed_ = true;
    listener_.failed(*news.trouble);
  }
}

void Partition::begin(Takeover takeover) {
  const LogField partition = number_field("partition", place_.partition);
  context_.log.write(
      LogLevel::info, "took over",
      {partition, number_field("plans", std::ssize(takeover.plans)),
       number_field("state_records", takeover.state_records), number_field("offset", takeover.checkpoint.next_offset),
       number_field("backlog", takeover.backlog_end - takeover.checkpoint.next_offset),
       number_field("took_ms", std::chrono::ceil<Length>(SteadyClock::now() - won_).count())});
  if (const auto& notice = takeover.lost_input) {
    context_.alarms.raise({Alarm::input_lost, notice->why.detail},
                          {partition, number_field("offset", notice->event.offset)});
    batch_.rejected.push_back(*notice);
  }
  if (takeover.checkpoint_stored) stored_offset_ = takeover.checkpoint.next_offset;
  intake_ = std::make_unique<Intake>(context_, place_, std::move(takeover), wake_);
  for (const auto& [name, driven] : intake_->plans()) {
    const auto schedule = driven.plan().schedule();
    if (const auto& running = schedule->summary.running; running && running->revision > 0)
      listener_.published(schedule);
  }
  listener_.restored();
}

void Partition::solve_if_due() {
  DrivenPlans& plans = intake_->plans();
  if (std::ranges::none_of(plans, [](const auto& entry) { return entry.second.wants_solve(); })) return;
  if (!unsolved_since_) unsolved_since_ = SteadyClock::now();
  if (!waited(*unsolved_since_, intake_->worth_waiting())) return;
  for (auto& [name, plan] : plans) plan.start_solve();
}

// A transaction costs more than a solve, and one that follows another at once costs more still. So events wait a
// little for their schedule, and a schedule a very little for those of other plans.
void Partition::commit_if_due() {
  bool changed = batch_.next_offset != stored_offset_ || !batch_.revisions.empty();
  bool schedule_to_come = false;
  bool quick_solve_running = false;
  for (const auto& [name, driven] : intake_->plans()) {
    const auto solving = driven.solving_since();
    changed = changed || driven.plan().has_changes();
    schedule_to_come = schedule_to_come || driven.wants_solve() || (solving && driven.plan().has_changes());
    quick_solve_running = quick_solve_running || (solving && SteadyClock::now() - *solving < 2ms);
  }
  if (!schedule_to_come) unsolved_since_.reset();
  if (!changed) return;
  if (!uncommitted_since_) uncommitted_since_ = SteadyClock::now();
  if (!batch_.revisions.empty()) {
    if (quick_solve_running && !waited(batch_.revisions.front().decided, 2ms)) return;
  } else if (schedule_to_come && !waited(*uncommitted_since_, 100ms)) {
    return;
  }
  commit();
}

void Partition::commit() {
  in_bulk_load_ = batch_.ample() || (in_bulk_load_ && intake_->is_far_behind());
  if (!batch_.revisions.empty()) unsolved_since_.reset();
  for (auto& [name, plan] : intake_->plans()) plan.hand_over(batch_);
  for (const DecidedRevision& decided : batch_.revisions) being_published_.push_back(decided.revision.schedule);
  stored_offset_ = batch_.next_offset;
  uncommitted_since_.reset();
  committing_ = true;
  store_->commit(std::exchange(batch_, {}));
}

bool Partition::waited(SteadyClock::time_point since, SteadyClock::duration patience) {
  const auto left = since + patience - SteadyClock::now();
  if (left > 0s) wake_within(left);
  return left <= 0s;
}

void Partition::follow_settings() {
  if (!intake_ || failed_) return;
  for (auto& [name, plan] : intake_->plans()) plan.follow_settings();
  step();
}

std::vector<std::string> Partition::plan_names() const {
  std::vector<std::string> names;
  if (!intake_) return names;
  for (const auto& [name, plan] : intake_->plans()) names.push_back(name);
  return names;
}

std::size_t Partition::plans_set_aside() const {
  if (!intake_) return 0;
  return std::ranges::count_if(intake_->plans(), [](const auto& entry) { return entry.second.set_aside(); });
}

}  // namespace spotplan
