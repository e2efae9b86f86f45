#include "service/partition/membership.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace spotplan {

using namespace std::chrono_literals;

Membership::Membership(ServiceContext& context, Listener listener)
    : context_{context}, listener_{std::move(listener)}, next_move_{context.loop} {}

void Membership::topics_are(const TopicShapes& shapes) {
  if (!std::exchange(shapes_, shapes)) join();
}

void Membership::join() {
  starting_over_ = false;
  joined_ = SteadyClock::now();
  try {
    const KafkaSettings& kafka = context_.settings.kafka;
    member_ = std::make_unique<GroupMember>(context_.connection, kafka.group, kafka.topics.events,
                                            [&loop = context_.loop, this] { loop.post([this] { poll(); }); });
  } catch (const std::exception& error) {
    start_over(trouble_from(error), {});
  }
}

void Membership::poll() {
  if (!member_ || starting_over_) return;
  try {
    for (const auto& [kind, numbers] : member_->poll()) {
      const bool won = kind == GroupChange::Kind::won;
      for (const int number : numbers) won ? win(number) : release(number);
      if (won && !seated_ && partitions_.empty()) context_.log.write(LogLevel::info, "standing by");
      seated_ = won || !partitions_.empty();
      listener_.changed();
    }
  } catch (const std::exception& error) {
    start_over(trouble_from(error), {});
  }
}

void Membership::win(int number) {
  release(number);
  // A transaction that is too large for its timeout would otherwise fail for ever.
  const auto timeout = std::min<std::chrono::milliseconds>(
      transaction_timeout(context_.connection) * (1 << std::clamp(failed_commits_[number] - 1, 0, 5)), 15min);
  const Partition::Listener listener{.restored = listener_.changed,
                                     .committed = [this, number] { failed_commits_[number] = 0; },
                                     .published = listener_.published,
                                     .failed =
                                         [this, number](const Trouble& trouble) {
                                           if (partitions_.at(number)->committing() && !starting_over_)
                                             ++failed_commits_[number];
                                           start_over(trouble, {number_field("partition", number)});
                                         }};
  std::shared_ptr<SpareState>& spare = spares_[number];
  if (!spare) spare = std::make_shared<SpareState>();
  const PartitionPlace place{number, context_.settings.kafka.topics, *shapes_};
  partitions_.emplace(number, std::make_unique<Partition>(context_, StoreSettings{place, timeout, spare}, listener));
}

void Membership::release(int number) {
  const auto released = partitions_.extract(number);
  if (!released) return;
  for (const std::string& plan : released.mapped()->plan_names()) listener_.withdrawn(plan);
  context_.log.write(LogLevel::info, "released", {number_field("partition", number)});
}

// Memory may now be ahead of Kafka, or behind another owner. To take the partition again without the group's word
// would fence that owner, so the seat goes too.
void Membership::start_over(const Trouble& trouble, const std::vector<LogField>& fields) {
  if (trouble.halts) return listener_.halted(trouble);
  context_.alarms.raise({trouble.alarm, trouble.message + "; rejoining the group", false, trouble.routine}, fields);
  if (std::exchange(starting_over_, true)) return;
  next_move_.set(0s, [this] {
    give_up_seat();
    listener_.changed();
    quick_failures_ = SteadyClock::now() - joined_ < 15s ? quick_failures_ + 1 : 0;
    next_move_.set(100ms * (1 << std::min(quick_failures_, 6)), [this] { join(); });
  });
}

void Membership::give_up_seat() {
  while (!partitions_.empty()) release(partitions_.begin()->first);
  context_.disposal.take(std::move(member_));
  seated_ = false;
}

void Membership::leave() {
  next_move_.set(0s, [] {});
  give_up_seat();
}

void Membership::tick() {
  poll();
  for (const auto& [number, partition] : partitions_) partition->step();
  drop_stale_spares();
}

// A partition that another daemon has held for this long was restored there.
void Membership::drop_stale_spares() {
  const auto now = SteadyClock::now();
  for (const auto& [number, spare] : spares_) {
    if (!seated_ || partitions_.contains(number)) spare->wanted_at = now;
  }
  std::erase_if(spares_, [&](const auto& entry) { return now - entry.second->wanted_at > 10min; });
}

void Membership::follow_settings() {
  for (const auto& [number, partition] : partitions_) partition->follow_settings();
}

std::optional<Role> Membership::role() const {
  if (!seated_) return std::nullopt;
  if (partitions_.empty()) return Role::standby;
  const bool restored = std::ranges::all_of(partitions_, [](const auto& entry) { return entry.second->restored(); });
  return restored ? Role::active : Role::restoring;
}

std::string Membership::holdings() const {
  std::size_t plans = 0;
  std::size_t set_aside = 0;
  for (const auto& [number, partition] : partitions_) {
    plans += partition->plan_names().size();
    set_aside += partition->plans_set_aside();
  }
  return counted(plans, "plan") + " in " + counted(partitions_.size(), "partition") +
         (set_aside > 0 ? ", " + std::to_string(set_aside) + " set aside" : "");
}

bool Membership::stalled() const {
  return std::ranges::any_of(partitions_, [](const auto& entry) { return entry.second->stalled(); });
}

}  // namespace spotplan
