#include "kafka/client.hpp"

#include <algorithm>
#include <array>
#include <thread>

#include "kafka/faults.hpp"
#include "settings/secrets.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

const KafkaProperties usual_properties{
    {"client.id", "spotplan"},
    {"allow.auto.create.topics", "false"},  // The broker would create them without compaction.
    {"reconnect.backoff.max.ms", "1000"},
    // A connection that has gone silent is replaced after these.
    {"socket.connection.setup.timeout.ms", "10000"},
    {"socket.timeout.ms", "10000"},
    {"socket.keepalive.enable", "true"},
    {"socket.nagle.disable", "true"},
    {"topic.metadata.refresh.fast.interval.ms", "100"},
};

Client& client_of(void* opaque) { return *static_cast<Client*>(opaque); }

}  // namespace

void set_property(rd_kafka_conf_t& conf, const std::string& name, const std::string& value) {
  std::array<char, 512> cause{};
  const auto outcome = rd_kafka_conf_set(&conf, name.c_str(), value.c_str(), cause.data(), cause.size());
  if (outcome == RD_KAFKA_CONF_OK) return;
  const bool repeats_secret = outcome == RD_KAFKA_CONF_INVALID && is_secret_property(name);
  throw InputError("kafka.properties." + printable(name) + ": " +
                   (repeats_secret ? "librdkafka refuses this value" : printable(cause.data())));
}

OwnedError error_from(rd_kafka_resp_err_t code) {
  if (code == RD_KAFKA_RESP_ERR_NO_ERROR) return nullptr;
  return OwnedError{rd_kafka_error_new(code, "%s", rd_kafka_err2str(code))};
}

void WakingQueue::wake_with(std::function<void()> wake) {
  wake_ = std::move(wake);
  rd_kafka_queue_cb_event_enable(
      get(), [](rd_kafka_t*, void* self) { static_cast<WakingQueue*>(self)->wake_(); }, this);
}

Client::Client(Connection connection, const ClientRecipe& recipe)
    : connection_{std::move(connection)}, recipe_{recipe} {
  OwnedConf conf{rd_kafka_conf_new()};
  if (!connection_.brokers.empty()) set_property(*conf, "bootstrap.servers", connection_.brokers);
  const KafkaProperties& configured = connection_.properties;
  for (const KafkaProperties* layer : {&usual_properties, &recipe.defaults, &configured, &recipe.fixed}) {
    for (const auto& [name, value] : *layer) set_property(*conf, name, value);
  }
  set_callbacks(*conf);

  std::array<char, 512> cause{};
  rd_kafka_conf_t* given = conf.release();
  handle_ = rd_kafka_new(recipe.type, given, cause.data(), cause.size());
  if (handle_ == nullptr) {
    conf.reset(given);
    throw InputError("kafka.properties: " + printable(cause.data()));
  }
}

Client::~Client() {
  topics_.clear();
  rd_kafka_destroy_flags(handle_, RD_KAFKA_DESTROY_F_NO_CONSUMER_CLOSE);
}

void Client::set_callbacks(rd_kafka_conf_t& conf) {
  rd_kafka_conf_set_opaque(&conf, this);
  rd_kafka_conf_set_log_cb(&conf, [](const rd_kafka_t* handle, int, const char* facility, const char* line) {
    // Every client is given all the properties, and CONFWARN says that some are for another kind.
    if (handle == nullptr || std::string_view{facility} == "CONFWARN") return;
    if (const auto& on_log = client_of(rd_kafka_opaque(handle)).connection_.on_log) on_log(line);
  });
  rd_kafka_conf_set_error_cb(&conf, [](rd_kafka_t*, int code, const char* text, void* opaque) {
    client_of(opaque).hear(static_cast<rd_kafka_resp_err_t>(code), text);
  });
  // Without this callback a flush sleeps in steps of 10 ms.
  if (recipe_.type == RD_KAFKA_PRODUCER) {
    rd_kafka_conf_set_dr_msg_cb(&conf, [](rd_kafka_t*, const rd_kafka_message_t* message, void* opaque) {
      if (const auto& on_delivery = client_of(opaque).recipe_.on_delivery) on_delivery(*message);
    });
  }
  if (recipe_.on_rebalance) {
    rd_kafka_conf_set_rebalance_cb(
        &conf, [](rd_kafka_t*, rd_kafka_resp_err_t what, rd_kafka_topic_partition_list_t* list, void* opaque) {
          client_of(opaque).recipe_.on_rebalance(what, *list);
        });
  }
}

void Client::hear(rd_kafka_resp_err_t code, const std::string& text) {
  if (code == RD_KAFKA_RESP_ERR__ALL_BROKERS_DOWN) return;  // It follows the one that says why.
  connection_trouble_ = text;
  if (auto refusal = login_refusal(connection_, code, text)) login_trouble_ = std::move(refusal);
}

rd_kafka_topic_t* Client::topic(const std::string& name) {
  auto& topic = topics_[name];
  if (!topic) topic.reset(rd_kafka_topic_new(handle_, name.c_str(), nullptr));
  if (!topic) throw error("use the topic " + name, rd_kafka_last_error(), rd_kafka_err2str(rd_kafka_last_error()));
  return topic.get();
}

void Client::persist(const std::string& task, const Patience& patience, const std::function<OwnedError(int)>& attempt) {
  using namespace std::chrono_literals;
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + patience.limit;
  login_trouble_.reset();
  // Attempts cannot be interrupted, so they start short. They grow for the sake of a slow broker.
  for (auto timeout = 1000ms;; timeout = std::min(2 * timeout, 4000ms)) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    const OwnedError failure = attempt(static_cast<int>(std::clamp(left, 100ms, timeout).count()));
    serve();
    if (!failure) return connection_trouble_.clear();
    if (login_trouble_) throw KafkaError{KafkaFault::login, *login_trouble_};
    if (!can_pass(*failure) || Clock::now() >= deadline || (patience.given_up && patience.given_up())) {
      throw error(task, rd_kafka_error_code(failure.get()), rd_kafka_error_string(failure.get()));
    }
    std::this_thread::sleep_for(20ms);  // Some failures come at once.
  }
}

KafkaError Client::error(const std::string& task, rd_kafka_resp_err_t code, const std::string& cause) const {
  const KafkaFault fault = fault_of(code);
  std::string message = "cannot " + task + ": ";
  if (fault == KafkaFault::unreachable) {
    message += "no broker answers at " + connection_.brokers + " (" +
               (connection_trouble_.empty() ? cause : connection_trouble_) + ")";
  } else {
    message += cause;
  }
  if (fault == KafkaFault::denied) message += "; this user lacks an ACL";
  return {fault, printable(message)};
}

int Client::count_partitions(const std::string& name, const Patience& patience) {
  int count = 0;
  persist("look up the topic " + name, patience, [&](int timeout_ms) {
    const rd_kafka_metadata_t* answer = nullptr;
    if (auto failure = error_from(rd_kafka_metadata(handle_, 0, topic(name), &answer, timeout_ms))) return failure;
    const Owned<const rd_kafka_metadata_t, rd_kafka_metadata_destroy> metadata{answer};
    if (metadata->topic_cnt != 1) return error_from(RD_KAFKA_RESP_ERR_LEADER_NOT_AVAILABLE);
    count = metadata->topics->partition_cnt;
    return error_from(metadata->topics->err);
  });
  return count;
}

// Not by rd_kafka_query_watermark_offsets: librdkafka 2.0.2 ignores its timeout while a connection is silent.
std::int64_t Client::list_offset(const std::string& name, int partition, std::int64_t which, const Patience& patience) {
  std::int64_t offset = 0;
  persist("look up offsets of the topic " + name, patience, [&](int timeout_ms) {
    const OwnedPartitions list{rd_kafka_topic_partition_list_new(1)};
    auto* entry = rd_kafka_topic_partition_list_add(list.get(), name.c_str(), partition);
    entry->offset = which;
    const rd_kafka_resp_err_t code = rd_kafka_offsets_for_times(handle_, list.get(), timeout_ms);
    offset = entry->offset;
    if (code != RD_KAFKA_RESP_ERR_NO_ERROR || entry->err != RD_KAFKA_RESP_ERR_NO_ERROR) {
      return error_from(code != RD_KAFKA_RESP_ERR_NO_ERROR ? code : entry->err);
    }
    // Without a leader nobody was asked.
    return which < 0 && offset < 0 ? error_from(RD_KAFKA_RESP_ERR_LEADER_NOT_AVAILABLE) : nullptr;
  });
  return offset;
}

OffsetRange Client::offsets(const std::string& name, int partition, const Patience& patience) {
  return {list_offset(name, partition, RD_KAFKA_OFFSET_BEGINNING, patience),
          list_offset(name, partition, RD_KAFKA_OFFSET_END, patience)};
}

std::optional<std::int64_t> Client::first_offset_after(const std::string& name, int partition, std::int64_t timestamp,
                                                       const Patience& patience) {
  const std::int64_t offset = list_offset(name, partition, timestamp + 1, patience);
  return offset >= 0 && offset != timestamp + 1 ? std::optional{offset} : std::nullopt;
}

void Client::produce(const std::string& name, const KafkaRecord& record, const Patience& patience) {
  const auto enqueue = [&] {
    rd_kafka_headers_t* headers = record.headers.empty() ? nullptr : rd_kafka_headers_new(record.headers.size());
    for (const auto& [header, text] : record.headers) {
      rd_kafka_header_add(headers, header.c_str(), -1, text.data(), static_cast<ssize_t>(text.size()));
    }
    const auto bytes_of = [](rd_kafka_vtype_t part, const std::optional<std::string>& text) {
      if (!text) return rd_kafka_vu_t{part, {.mem = {nullptr, 0}}};
      return rd_kafka_vu_t{part, {.mem = {const_cast<char*>(text->data()), text->size()}}};
    };
    const std::array<rd_kafka_vu_t, 7> parts{{{RD_KAFKA_VTYPE_RKT, {.rkt = topic(name)}},
                                              {RD_KAFKA_VTYPE_PARTITION, {.i32 = record.partition}},
                                              {RD_KAFKA_VTYPE_TIMESTAMP, {.i64 = record.timestamp}},
                                              {RD_KAFKA_VTYPE_MSGFLAGS, {.i = RD_KAFKA_MSG_F_COPY}},
                                              bytes_of(RD_KAFKA_VTYPE_KEY, record.key),
                                              bytes_of(RD_KAFKA_VTYPE_VALUE, record.value),
                                              {RD_KAFKA_VTYPE_HEADERS, {.headers = headers}}}};
    OwnedError failure{rd_kafka_produceva(handle_, parts.data(), parts.size())};
    if (failure && headers != nullptr) rd_kafka_headers_destroy(headers);
    return failure;
  };
  if (!enqueue()) return;
  persist("write to the topic " + name, patience, [&](int) { return enqueue(); });  // The queue may be full.
}

}  // namespace spotplan
