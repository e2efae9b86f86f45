#include "service/store/partition_store.hpp"

#include "service/output/batch_log.hpp"

namespace spotplan {
namespace {

WriterSettings writer_settings(const PartitionPlace& place, const std::string& group,
                               std::chrono::milliseconds timeout) {
  const auto& [partition, topics, shapes] = place;
  // Named for the state that it guards, so that even daemons of different groups cannot both write it.
  return {
      .transactional_id = topics.state + "-" + std::to_string(partition),
      .group = group,
      .input_topic = topics.events,
      .input_partition = partition,
      .output_topics = {topics.state, topics.schedules, topics.rejected},
      .batch_bytes = std::min<std::size_t>({1'000'000, shapes.schedules.record_bytes, shapes.rejected.record_bytes}),
      .timeout = timeout};
}

}  // namespace

PartitionStore::PartitionStore(ServiceContext& context, PartitionPlace place,
                               std::chrono::milliseconds transaction_timeout, Task wake)
    : context_{context},
      settings_{context.settings},
      place_{std::move(place)},
      transaction_timeout_{transaction_timeout},
      wake_{std::move(wake)},
      thread_{[this](const std::stop_token& stop) {
        try {
          work(stop);
        } catch (const std::exception& error) {
          tell([&](News& news) { news.trouble = trouble_from(error); });
        }
      }} {}

void PartitionStore::work(const std::stop_token& stop) {
  const Patience patience{std::chrono::seconds{30}, [&] {
                            last_sign_ = SteadyClock::now();
                            return stop.stop_requested();
                          }};
  TransactionWriter writer{context_.connection, writer_settings(place_, settings_.kafka.group, transaction_timeout_),
                           patience};
  auto takeover = std::make_unique<Takeover>(take_over(place_, settings_, context_.connection, patience));
  Checkpoint checkpoint = takeover->checkpoint;
  tell([&](News& news) { news.takeover = std::move(takeover); });

  while (!patience.given_up()) {
    if (const std::optional<Batch> batch = await_batch(stop)) {
      writer.commit(transaction_for(*batch, place_, checkpoint));
      report_committed(*batch, context_.log, context_.metrics);
      tell([](News& news) { news.committed = true; });
    } else {
      writer.idle();
    }
  }
}

std::optional<Batch> PartitionStore::await_batch(const std::stop_token& stop) {
  std::unique_lock lock{mutex_};
  batch_given_.wait_for(lock, stop, std::chrono::seconds{5}, [this] { return batch_.has_value(); });
  return std::exchange(batch_, std::nullopt);
}

void PartitionStore::commit(Batch batch) {
  {
    const std::scoped_lock lock{mutex_};
    batch_ = std::move(batch);
  }
  batch_given_.notify_one();
}

void PartitionStore::tell(const std::function<void(News&)>& add) {
  {
    const std::scoped_lock lock{mutex_};
    add(news_);
  }
  wake_();
}

PartitionStore::News PartitionStore::take_news() {
  const std::scoped_lock lock{mutex_};
  return std::exchange(news_, {});
}

}  // namespace spotplan
