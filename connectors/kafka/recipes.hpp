#pragma once

#include <chrono>
#include <string>

#include "kafka/client.hpp"
#include "kafka/transaction_writer.hpp"

// The properties of each kind of client. One `kafka.properties` goes to them all, so a value that suits only some
// kinds is bounded for the others.

namespace spotplan {

ClientRecipe reader_recipe(const Connection& connection);
ClientRecipe member_recipe(const Connection& connection, const std::string& group);
ClientRecipe sender_recipe();
ClientRecipe writer_recipe(const Connection& connection, const WriterSettings& settings);

std::chrono::milliseconds session_timeout(const Connection& connection);

}  // namespace spotplan
