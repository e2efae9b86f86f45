#include "service/store/partition_store.hpp"

#include "service/output/batch_log.hpp"

namespace spotplan {

using namespace std::chrono_literals;

PartitionStore::PartitionStore(ServiceContext& context, StoreSettings settings, Task wake)
    : context_{context},
      settings_{context.settings},
      own_{std::move(settings)},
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
                            return stop.stop_requested() && !saving_;
                          }};
  const LogField partition = number_field("partition", own_.place.partition);
  PartitionWriter writer{
      own_.place, settings_, context_.connection, own_.transaction_timeout, patience, [&](const Trouble& repaired) {
        context_.alarms.raise(repaired, {partition});
      }};
  if (writer.timeout() < transaction_timeout(context_.connection)) {
    context_.log.write(LogLevel::warning, "transaction.timeout.ms is over the broker's transaction.max.timeout.ms",
                       {partition, number_field("using_ms", writer.timeout().count())});
  }
  Restored restored = take_over(own_.place, settings_, context_.connection, patience, *own_.spare);
  writer.start(std::move(restored.for_writer));
  const int ownership = own_.spare->begin_ownership();
  std::exception_ptr failure;
  try {
    writer.inspect(patience);
    writer.repair();
    tell([&](News& news) { news.takeover = std::make_unique<Takeover>(std::move(restored.takeover)); });
    serve(writer, stop);
    save_state_before_leaving(writer);
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  own_.spare->leave(ownership, writer.take_state());
  if (failure) std::rethrow_exception(failure);
}

// A commit tells by itself whether the topics that it writes to are whole, so a busy partition seldom needs to ask.
void PartitionStore::serve(PartitionWriter& writer, const std::stop_token& stop) {
  auto inspected = SteadyClock::now();
  while (!stop.stop_requested()) {
    last_sign_ = SteadyClock::now();
    const std::optional<Batch> batch = await_batch(stop);
    if (batch) {
      writer.commit(*batch);
      report_committed(*batch, context_.log, context_.metrics);
      tell([](News& news) { news.committed = true; });
    }
    if (stop.stop_requested() || (batch && SteadyClock::now() - inspected < 30s)) continue;
    look_after_topics(writer, stop);
    inspected = SteadyClock::now();
  }
}

// While a topic is missing, a commit could only fail and hand the partition to a daemon that lacks the state. So this
// waits for the topic. ClusterWatch raises the alarms, and makes the topic again.
void PartitionStore::look_after_topics(PartitionWriter& writer, const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    last_sign_ = SteadyClock::now();
    try {
      writer.inspect({1s});
    } catch (const KafkaError& error) {
      if (error.fault() != KafkaFault::no_topic) return;
      std::this_thread::sleep_for(200ms);
      continue;
    }
    return writer.repair();
  }
}

// If the state topic has just gone, this thread holds the only copy.
void PartitionStore::save_state_before_leaving(PartitionWriter& writer) {
  const Patience brief{1s};
  saving_ = true;
  try {
    writer.inspect(brief);
  } catch (const KafkaError& error) {
    if (error.fault() != KafkaFault::no_topic) return;
    Cluster cluster{context_.connection, brief};
    inspect_topics(cluster, settings_.kafka, MissingTopics::create, nullptr);
    writer.inspect(brief);
  }
  writer.repair();
}

std::optional<Batch> PartitionStore::await_batch(const std::stop_token& stop) {
  std::unique_lock lock{mutex_};
  batch_given_.wait_for(lock, stop, 2s, [this] { return batch_.has_value(); });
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
