#include "kafka/recipes.hpp"

#include <algorithm>

namespace spotplan {
namespace {

constexpr std::int64_t largest_event_bytes = 4'194'304;  // With room for the batch and the answer that carry it.

// Where the configuration sets the property outside these bounds, the nearest bound is used.
void bound(ClientRecipe& recipe, const Connection& connection, const std::string& property, std::int64_t least,
           std::int64_t most = INT32_MAX) {
  const std::int64_t set = connection.number(property, least);
  if (set < least || set > most) recipe.fixed[property] = std::to_string(std::clamp(set, least, most));
}

}  // namespace

ClientRecipe reader_recipe(const Connection& connection) {
  ClientRecipe recipe{
      .type = RD_KAFKA_CONSUMER,
      // The queue stops fetching at these bounds, and so pushes back. Fetching then rests for up to a second.
      .defaults = {{"queued.min.messages", "200000"},
                   {"queued.max.messages.kbytes", "65536"},
                   {"fetch.error.backoff.ms", "100"}},
      .fixed = {{"auto.offset.reset", "error"},
                {"enable.auto.commit", "false"},
                {"enable.partition.eof", "true"},
                {"isolation.level", "read_committed"}}};
  bound(recipe, connection, "receive.message.max.bytes", largest_event_bytes);
  return recipe;
}

std::chrono::milliseconds session_timeout(const Connection& connection) {
  return connection.timeout("session.timeout.ms", std::chrono::seconds{10});
}

ClientRecipe member_recipe(const Connection& connection, const std::string& group) {
  const std::int64_t session_ms = session_timeout(connection).count();
  // A standby learns from a heartbeat's answer that the owner is gone, so its interval adds to every takeover.
  const auto heartbeat_ms = std::clamp<std::int64_t>(session_ms / 4, 1, 500);
  // It is also how long a member waits for the answer to its join, on a connection that may have gone silent.
  const auto poll_ms = std::max<std::int64_t>(session_ms, 30'000);
  return {.type = RD_KAFKA_CONSUMER,
          .defaults = {{"heartbeat.interval.ms", std::to_string(heartbeat_ms)},
                       {"max.poll.interval.ms", std::to_string(poll_ms)},
                       {"session.timeout.ms", std::to_string(session_ms)}},
          .fixed = {{"enable.auto.commit", "false"},
                    {"group.id", group},
                    {"partition.assignment.strategy", "cooperative-sticky"}}};
}

ClientRecipe sender_recipe() {
  return {.defaults = {{"message.max.bytes", std::to_string(largest_event_bytes)}},
          // Gapless: nothing may overtake an event that the broker refused.
          .fixed = {{"enable.idempotence", "true"}, {"enable.gapless.guarantee", "true"}}};
}

ClientRecipe writer_recipe(const Connection& connection, const WriterSettings& settings) {
  const std::int64_t timeout_ms = settings.timeout.count();
  ClientRecipe recipe{.defaults = {{"batch.size", std::to_string(settings.batch_bytes)},
                                   {"linger.ms", "1"},
                                   {"queue.buffering.max.kbytes", "65536"},
                                   // Back-to-back transactions find the broker still closing the last one.
                                   {"retry.backoff.ms", "5"},
                                   {"socket.timeout.ms", std::to_string(timeout_ms - 100)}},
                      .fixed = {{"isolation.level", "read_uncommitted"},  // For the offsets that it asks about.
                                {"message.max.bytes", "1000000000"},      // The caller knows each topic's limit.
                                {"transactional.id", settings.transactional_id},
                                {"transaction.timeout.ms", std::to_string(timeout_ms)}}};
  bound(recipe, connection, "batch.size", 1, static_cast<std::int64_t>(settings.batch_bytes));
  bound(recipe, connection, "queue.buffering.max.kbytes", largest_event_bytes / 1024);
  // Over the transaction timeout, librdkafka would make the client and then refuse it every topic.
  for (const char* linger : {"linger.ms", "queue.buffering.max.ms"})
    bound(recipe, connection, linger, 0, timeout_ms / 2);
  for (const char* wait : {"socket.timeout.ms", "message.timeout.ms", "delivery.timeout.ms"}) {
    bound(recipe, connection, wait, 0, timeout_ms);
  }
  return recipe;
}

}  // namespace spotplan
