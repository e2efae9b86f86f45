#pragma once

#include "document/fields.hpp"
#include "settings/settings.hpp"

namespace spotplan {

inline constexpr Choices<LogLevel, 5> log_levels{{{"debug", LogLevel::debug},
                                                  {"info", LogLevel::info},
                                                  {"warning", LogLevel::warning},
                                                  {"warn", LogLevel::warning},
                                                  {"error", LogLevel::error}}};
inline constexpr Choices<LogFormat, 2> log_formats{{{"text", LogFormat::text}, {"json", LogFormat::json}}};

}  // namespace spotplan
