#pragma once

#include "enumeration/draw.hpp"

namespace spotplan::enumeration {

// Adds rules and terms of the draw's features, each of which the lineup keeps, many of them only just.
void add_terms_that_hold(Draw& draw, Instance& instance, const Lineup& lineup);

}  // namespace spotplan::enumeration
