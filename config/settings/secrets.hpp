#pragma once

#include <map>
#include <string>
#include <string_view>

#include "settings/settings.hpp"

namespace spotplan {

// The properties for librdkafka, with the secrets read: never log them. Throws InputError.
std::map<std::string, std::string> resolve_properties(const KafkaSettings& kafka);

// Whether a property's value must stay out of logs and output even when it is written in the configuration.
bool is_secret_property(std::string_view name);

}  // namespace spotplan
