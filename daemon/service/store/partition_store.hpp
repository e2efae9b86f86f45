#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "service/runtime/context.hpp"
#include "service/store/takeover.hpp"

namespace spotplan {

// A partition's thread for the Kafka calls that block: it takes the partition over, then commits one batch at a time.
class PartitionStore {
 public:
  struct News {
    std::unique_ptr<Takeover> takeover;
    bool committed = false;
    std::optional<Trouble> trouble;  // The thread has ended, and the last batch may or may not be committed.
  };

  // `wake` is called from the thread when there is news.
  PartitionStore(ServiceContext& context, PartitionPlace place, std::chrono::milliseconds transaction_timeout,
                 Task wake);

  void commit(Batch batch);  // After the takeover or the last commit is in the news.
  News take_news();
  void call_off() { thread_.request_stop(); }  // A commit that goes well is finished all the same.
  [[nodiscard]] bool stalled() const { return SteadyClock::now() - last_sign_.load() > stall_time; }

 private:
  void work(const std::stop_token& stop);
  std::optional<Batch> await_batch(const std::stop_token& stop);
  void tell(const std::function<void(News&)>& add);

  ServiceContext& context_;
  const Settings settings_;
  const PartitionPlace place_;
  const std::chrono::milliseconds transaction_timeout_;
  const Task wake_;
  std::atomic<SteadyClock::time_point> last_sign_ = SteadyClock::now();
  std::mutex mutex_;
  std::condition_variable_any batch_given_;
  std::optional<Batch> batch_;
  News news_;
  std::jthread thread_;
};

}  // namespace spotplan
