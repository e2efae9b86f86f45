#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "service/partition/intake.hpp"
#include "service/store/partition_store.hpp"

namespace spotplan {

// A partition that this daemon owns: it decides when to read, to solve and to commit. It lives on the loop.
class Partition {
 public:
  struct Listener {
    Task restored;
    Task committed;
    std::function<void(std::shared_ptr<const ScheduleView>)> published;  // Also what was restored.
    std::function<void(const Trouble&)> failed;  // It does no more. Destroy it, though not within this call.
  };

  Partition(ServiceContext& context, const StoreSettings& settings, Listener listener);
  ~Partition();  // Does not wait. What is not committed is dropped, for the next owner to read again.
  Partition(const Partition&) = delete;
  Partition& operator=(const Partition&) = delete;

  void step();  // Does all that is due. It wakes itself, but cannot know when the clock is set.
  void follow_settings();

  [[nodiscard]] bool restored() const { return intake_ != nullptr; }
  [[nodiscard]] bool committing() const { return committing_; }
  [[nodiscard]] std::vector<std::string> plan_names() const;
  [[nodiscard]] std::size_t plans_set_aside() const;
  [[nodiscard]] bool stalled() const { return store_->stalled(); }

 private:
  void hear_store();
  void begin(Takeover takeover);
  void solve_if_due();
  void commit_if_due();
  void commit();
  [[nodiscard]] bool waited(SteadyClock::time_point since, SteadyClock::duration patience);
  void wake_within(SteadyClock::duration delay) { next_step_ = std::min(next_step_, delay); }

  ServiceContext& context_;
  PartitionPlace place_;
  Listener listener_;
  std::shared_ptr<Partition*> alive_ = std::make_shared<Partition*>(this);
  Task wake_;
  Timer timer_;
  SteadyClock::time_point won_ = SteadyClock::now();
  std::unique_ptr<PartitionStore> store_;
  std::unique_ptr<Intake> intake_;

  Batch batch_;
  std::optional<std::int64_t> stored_offset_;  // Of the last batch given to the store.
  bool committing_ = false;
  bool in_bulk_load_ = false;
  std::vector<std::shared_ptr<const ScheduleView>> being_published_;
  std::optional<SteadyClock::time_point> uncommitted_since_;
  std::optional<SteadyClock::time_point> unsolved_since_;
  SteadyClock::duration next_step_{};
  bool failed_ = false;
};

}  // namespace spotplan
