#include <iostream>

#include "cli/command.hpp"
#include "cues/scte35.hpp"
#include "document/fields.hpp"
#include "json/json_writer.hpp"

namespace spotplan {
namespace {

constexpr Choices<CueSignal::Action, 3> actions{
    {{"out", CueSignal::Action::out}, {"in", CueSignal::Action::in}, {"cancel", CueSignal::Action::cancel}}};

constexpr Choices<CueSignal::Kind, 4> kinds{{{"splice", CueSignal::Kind::splice},
                                             {"break", CueSignal::Kind::break_segment},
                                             {"advertisement", CueSignal::Kind::advertisement},
                                             {"placement_opportunity", CueSignal::Kind::placement_opportunity}}};

std::string signals_json(const std::vector<CueSignal>& signals) {
  JsonWriter json;
  json.open_list();
  for (const CueSignal& signal : signals) {
    json.open_object().field("action", name_among(actions, signal.action));
    if (signal.action != CueSignal::Action::cancel) json.field("kind", name_among(kinds, signal.kind));
    json.field("event", std::int64_t{signal.event_id});
    if (signal.duration) json.field("duration", signal.duration);
    json.close_object();
  }
  return json.close_list().take();
}

}  // namespace

void add_cue_command(Command& program) {
  Command command = program.subcommand("cue", "Print what SCTE-35 messages say about breaks, as a line of JSON each");
  auto& messages = command.make<std::vector<std::string>>();
  command.option("MESSAGE", messages, "In base64 or hex").required();
  command.footer("Example:\n  spotplan cue " + encode_scte35({.event_id = 42, .duration = std::chrono::seconds{90}}));
  command.runs([&messages] {
    for (const std::string& message : messages) std::cout << signals_json(decode_scte35(message)) << '\n';
    return exit_done;
  });
}

}  // namespace spotplan
