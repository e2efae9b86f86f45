#include "http/outlook_cache.hpp"

#include <algorithm>

namespace spotplan {
namespace {

constexpr std::chrono::seconds least_rest{2};
constexpr int rest_per_reading = 9;  // So that watching a large plan takes a tenth of one core at most.
constexpr std::chrono::minutes kept_when_stale{1};

OutlookCache::Answer attempt(const std::function<Outlook()>& read) {
  try {
    return {std::make_shared<const Outlook>(read())};
  } catch (const std::exception& error) {
    return {nullptr, error.what()};
  }
}

}  // namespace

OutlookCache::Answer OutlookCache::ask(const std::string& plan, const std::function<Outlook()>& read) {
  const std::scoped_lock lock{mutex_};
  if (!reader_.joinable()) reader_ = std::jthread{[this](const std::stop_token& stop) { work(stop); }};
  Entry& entry = entries_[plan];
  if (!entry.wanted && Clock::now() >= entry.stale_at) {
    entry.wanted = read;
    woken_.notify_one();
  }
  return entry.answer;
}

void OutlookCache::work(const std::stop_token& stop) {
  const auto is_wanted = [](const auto& named) { return static_cast<bool>(named.second.wanted); };
  std::unique_lock lock{mutex_};
  while (!stop.stop_requested()) {
    woken_.wait_for(lock, stop, kept_when_stale / 4.0, [&] { return std::ranges::any_of(entries_, is_wanted); });
    for (auto named = entries_.begin(); named != entries_.end() && !stop.stop_requested();) {
      Entry& entry = named->second;
      const Clock::time_point started = Clock::now();
      if (!entry.wanted && started < entry.stale_at + kept_when_stale) {
        ++named;
        continue;
      }
      // Reading and freeing a large plan both take a while, and the loop must not wait for either.
      const std::function<Outlook()> read = entry.wanted;
      Answer old = entry.answer;
      named = read ? std::next(named) : entries_.erase(named);
      if (read) {
        lock.unlock();
        Answer fresh = attempt(read);
        const Clock::duration rest = std::max<Clock::duration>(least_rest, rest_per_reading * (Clock::now() - started));
        lock.lock();
        entry = {std::move(fresh), nullptr, Clock::now() + rest};
      }
      lock.unlock();
      old = {};
      lock.lock();
    }
  }
}

}  // namespace spotplan
