#pragma once

#include "document/fields.hpp"
#include "plan/state/entities.hpp"

namespace spotplan::stored {

// These words are in stored records, so none may change.

inline constexpr Choices<EntityKind, 9> kinds{{{"head", EntityKind::head},
                                               {"commercial", EntityKind::commercial},
                                               {"break", EntityKind::slot},
                                               {"summary", EntityKind::summary},
                                               {"shown_break", EntityKind::shown_break},
                                               {"shown_spot", EntityKind::shown_spot},
                                               {"shown_unplaced", EntityKind::shown_unplaced},
                                               {"order", EntityKind::order},
                                               {"filler", EntityKind::filler}}};

inline constexpr Choices<Stage, 5> stages{{{"planning", Stage::planning},
                                           {"locked", Stage::locked},
                                           {"aired", Stage::aired},
                                           {"expired", Stage::expired},
                                           {"cancelled", Stage::cancelled}}};

inline constexpr Choices<Phase, 6> phases{{{"later", Phase::later},
                                           {"fresh", Phase::fresh},
                                           {"open", Phase::open},
                                           {"locked", Phase::locked},
                                           {"ended", Phase::ended},
                                           {"cancelled", Phase::cancelled}}};

inline constexpr Choices<Search, 6> searches{{{"none", Search::none},
                                              {"on_time", Search::on_time},
                                              {"postpone", Search::postpone},
                                              {"if_unplaced", Search::if_unplaced},
                                              {"anywhere", Search::anywhere},
                                              {"again", Search::again}}};

inline constexpr Choices<CueSignal::Kind, 4> cue_kinds{
    {{"splice", CueSignal::Kind::splice},
     {"break", CueSignal::Kind::break_segment},
     {"advertisement", CueSignal::Kind::advertisement},
     {"placement_opportunity", CueSignal::Kind::placement_opportunity}}};

}  // namespace spotplan::stored
