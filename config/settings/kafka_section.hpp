#pragma once

#include "document/fields.hpp"
#include "settings/settings.hpp"

namespace spotplan {

void read_kafka(Fields& fields, KafkaSettings& kafka);

}  // namespace spotplan
