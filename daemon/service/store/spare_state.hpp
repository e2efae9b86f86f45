#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>

#include "service/store/state_copy.hpp"

namespace spotplan {

// Keeps a partition's state from one ownership to the next in this process, in case the state topic has lost it by
// then.
class SpareState {
 public:
  // An owner has restored the state, so an older copy is of no use. Returns the number to `leave` it with.
  int begin_ownership() {
    const std::scoped_lock lock{mutex_};
    copy_.reset();
    owned_ = true;
    return ++ownerships_;
  }

  void leave(int ownership, StateCopy copy) {
    const std::scoped_lock lock{mutex_};
    if (ownership != ownerships_) return;
    copy_ = std::move(copy);
    owned_ = false;
    left_.notify_all();
  }

  // The last owner's thread may still be ending.
  std::optional<StateCopy> look() {
    std::unique_lock lock{mutex_};
    left_.wait_for(lock, std::chrono::seconds{20}, [this] { return !owned_; });
    return copy_;
  }

  std::chrono::steady_clock::time_point wanted_at = std::chrono::steady_clock::now();  // On the loop only.

 private:
  std::mutex mutex_;
  std::condition_variable left_;
  std::optional<StateCopy> copy_;
  int ownerships_ = 0;
  bool owned_ = false;
};

}  // namespace spotplan
