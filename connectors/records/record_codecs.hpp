#pragma once

#include "document/codecs.hpp"
#include "spotplan/instance.hpp"

// The kinds of value that only records have.
namespace spotplan::codec {

Codec<std::string> long_text();
Codec<Length> spot_length();  // Frames are rounded down, so that those which fill a break fit it.
Codec<std::string> meta();
Codec<Weight> weight();
Codec<int> position();
Codec<Length> float_length();
Codec<LogPlace> log_place();

}  // namespace spotplan::codec
