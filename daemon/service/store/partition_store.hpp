#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "service/runtime/context.hpp"
#include "service/store/takeover.hpp"

namespace spotplan {

struct StoreSettings {
  PartitionPlace place;
  std::chrono::milliseconds transaction_timeout{};
  std::shared_ptr<SpareState> spare;
};

// A partition's thread for the Kafka calls that block: it takes the partition over, then commits one batch at a time.
class PartitionStore {
 public:
  struct News {
    std::unique_ptr<Takeover> takeover;
    bool committed = false;
    std::optional<Trouble> trouble;  // The thread has ended, and the last batch may or may not be committed.
  };

  // `wake` is called from the thread when there is news.
  PartitionStore(ServiceContext& context, StoreSettings settings, Task wake);

  void commit(Batch batch);  // After the takeover or the last commit is in the news.
  News take_news();
  void call_off() { thread_.request_stop(); }  // A commit that goes well is finished all the same.
  [[nodiscard]] bool stalled() const { return SteadyClock::now() - last_sign_.load() > stall_time; }

 private:
  void work(const std::stop_token& stop);
  void serve(PartitionWriter& writer, const std::stop_token& stop);
  void look_after_topics(PartitionWriter& writer, const std::stop_token& stop);
  void save_state_before_leaving(PartitionWriter& writer);
  std::optional<Batch> await_batch(const std::stop_token& stop);
  void tell(const std::function<void(News&)>& add);

  ServiceContext& context_;
  const Settings settings_;
  const StoreSettings own_;
  const Task wake_;
  std::atomic<SteadyClock::time_point> last_sign_ = SteadyClock::now();
  bool saving_ = false;  // On the thread only: being called off does not cut this short.
  std::mutex mutex_;
  std::condition_variable_any batch_given_;
  std::optional<Batch> batch_;
  News news_;
  std::jthread thread_;
};

}  // namespace spotplan
