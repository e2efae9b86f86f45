#include "kafka/topic_reader.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "kafka/client.hpp"
#include "kafka/faults.hpp"
#include "kafka/recipes.hpp"

namespace spotplan {
namespace {

std::optional<std::string> bytes_at(const void* bytes, std::size_t size) {
  if (bytes == nullptr) return std::nullopt;
  return std::string{static_cast<const char*>(bytes), size};
}

KafkaRecord record_of(const rd_kafka_message_t& message) {
  KafkaRecord record{bytes_at(message.key, message.key_len), bytes_at(message.payload, message.len), message.partition,
                     message.offset};
  record.timestamp = std::max<std::int64_t>(0, rd_kafka_message_timestamp(&message, nullptr));
  rd_kafka_headers_t* headers = nullptr;
  if (rd_kafka_message_headers(&message, &headers) != RD_KAFKA_RESP_ERR_NO_ERROR) return record;
  const char* name = nullptr;
  const void* value = nullptr;
  std::size_t size = 0;
  while (rd_kafka_header_get_all(headers, record.headers.size(), &name, &value, &size) == RD_KAFKA_RESP_ERR_NO_ERROR) {
    record.headers.emplace_back(name, bytes_at(value, size).value_or(""));
  }
  return record;
}

}  // namespace

class TopicReader::Parts {
 public:
  Parts(const Connection& connection, std::string topic)
      : topic_{std::move(topic)},
        client_{connection, reader_recipe(connection)},
        queue_{rd_kafka_queue_new(client_.get())} {}

  ~Parts() {
    for (const auto& [partition, end] : ends_seen_) rd_kafka_consume_stop(handle_, partition);
  }
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

 private:
  friend class TopicReader;

  void start(PartitionOffset from) {
    if (rd_kafka_consume_start_queue(handle_, from.partition, from.offset, queue_.get()) != 0) {
      throw client_.error("read the topic " + topic_, rd_kafka_last_error(), rd_kafka_err2str(rd_kafka_last_error()));
    }
    ends_seen_[from.partition] = -1;
  }

  std::optional<KafkaRecord> fetch(std::chrono::milliseconds wait) {
    while (const OwnedMessage message{rd_kafka_consume_queue(queue_.get(), static_cast<int>(wait.count()))}) {
      if (message->err == RD_KAFKA_RESP_ERR_NO_ERROR) return record_of(*message);
      if (message->err == RD_KAFKA_RESP_ERR__PARTITION_EOF) {
        ends_seen_[message->partition] = message->offset;
      } else if (fault_of(message->err) != KafkaFault::unreachable) {
        throw client_.error("read the topic " + topic_, message->err, rd_kafka_message_errstr(message.get()));
      }
      wait = {};
    }
    client_.serve();
    return std::nullopt;
  }

  [[nodiscard]] std::int64_t position(int partition) const {
    const OwnedPartitions list{rd_kafka_topic_partition_list_new(1)};
    const auto* entry = rd_kafka_topic_partition_list_add(list.get(), topic_.c_str(), partition);
    rd_kafka_position(client_.get(), list.get());
    return std::max(entry->offset, ends_seen_.at(partition));
  }

  // The last offsets are often transaction markers, so it is the position that must reach the end, not a record.
  void read_to(std::map<int, std::int64_t> ends, const Handler& handle, const Patience& patience) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds marker_wait{2};  // A marker moves the position without ending the wait.
    auto last_heard = Clock::now();
    while (!ends.empty()) {
      if (std::optional<KafkaRecord> record = fetch(marker_wait)) {
        last_heard = Clock::now();
        const auto end = ends.find(record->partition);
        if (end != ends.end() && record->offset < end->second) {
          handle(*record);
        } else {
          ends.erase(record->partition);
          past_end_.push_back(std::move(*record));
        }
      } else {
        std::erase_if(ends, [&](const auto& end) { return position(end.first) >= end.second; });
      }
      if (!ends.empty() && (Clock::now() - last_heard > patience.limit || (patience.given_up && patience.given_up()))) {
        throw client_.error("read the topic " + topic_ + " to its end", RD_KAFKA_RESP_ERR__TIMED_OUT,
                            "nothing arrives; is a transaction left open?");
      }
    }
  }

  std::string topic_;
  Client client_;
  WakingQueue queue_;
  rd_kafka_topic_t* handle_ = client_.topic(topic_);
  std::map<int, std::int64_t> ends_seen_;  // Of each partition being read.
  std::deque<KafkaRecord> past_end_;
};

TopicReader::TopicReader(const Connection& connection, const std::string& topic, const Patience& patience)
    : parts_{std::make_unique<Parts>(connection, topic)} {
  const int partitions = parts_->client_.count_partitions(topic, patience);
  for (int partition = 0; partition < partitions; ++partition) parts_->start({partition, from_beginning});
}

TopicReader::TopicReader(const Connection& connection, const std::string& topic, PartitionOffset start,
                         const Patience& patience)
    : parts_{std::make_unique<Parts>(connection, topic)} {
  parts_->client_.count_partitions(topic, patience);  // Fetching starts sooner once the leader is known.
  parts_->start(start);
}

TopicReader::~TopicReader() = default;

void TopicReader::read_to_end(const Handler& handle, const Patience& patience) {
  for (const KafkaRecord& record : std::exchange(parts_->past_end_, {})) handle(record);
  std::map<int, std::int64_t> ends;
  for (const auto& [partition, seen] : parts_->ends_seen_) {
    const auto [low, high] = parts_->client_.offsets(parts_->topic_, partition, patience);
    if (low < high) ends[partition] = high;
  }
  parts_->read_to(std::move(ends), handle, patience);
}

void TopicReader::read_to(PartitionOffset end, const Handler& handle, const Patience& patience) {
  parts_->read_to({{end.partition, end.offset}}, handle, patience);
}

std::optional<KafkaRecord> TopicReader::next(std::chrono::milliseconds wait) {
  if (parts_->past_end_.empty()) return parts_->fetch(wait);
  KafkaRecord record = std::move(parts_->past_end_.front());
  parts_->past_end_.pop_front();
  return record;
}

void TopicReader::seek(PartitionOffset next) {
  constexpr int without_waiting = 0;
  if (const auto code = rd_kafka_seek(parts_->handle_, next.partition, next.offset, without_waiting)) {
    throw parts_->client_.error("read on in the topic " + parts_->topic_, code, rd_kafka_err2str(code));
  }
}

void TopicReader::wake_with(std::function<void()> wake) { parts_->queue_.wake_with(std::move(wake)); }

std::int64_t TopicReader::position(int partition) const { return parts_->position(partition); }

std::int64_t TopicReader::end(int partition) const {
  std::int64_t low = -1;
  std::int64_t high = -1;
  rd_kafka_get_watermark_offsets(parts_->client_.get(), parts_->topic_.c_str(), partition, &low, &high);
  return high;
}

}  // namespace spotplan
