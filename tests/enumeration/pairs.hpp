#pragma once

#include "spotplan/instance.hpp"

// The rules about two commercials.
namespace spotplan::enumeration {

bool are_linked(const Commercial& one, const Commercial& other);
// They share a category, and are not linked.
bool compete(const Commercial& one, const Commercial& other);
// The largest gap that either asks for, of the things that they share. Zero if there is none.
Length gap_between(const Rules& rules, const Commercial& one, const Commercial& other);
// Whether spots in these two breaks, which may be one and the same, keep such a gap.
bool keeps_gap(Length gap, const Break& one, const Break& other);
// It has yet to air, and is not merely the room that is set aside for a commercial of the instance.
bool holds_back_partners(const Instance& instance, const FixedSpot& fixed);
// No fixed spot is too near, or holds it back.
bool fixed_spots_allow(const Instance& instance, const Break& slot, const Commercial& commercial);

}  // namespace spotplan::enumeration
