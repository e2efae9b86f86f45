#pragma once

#include <string_view>

// Each gives any bytes to one reader. It may throw InputError; any other exception is a fault.
namespace spotplan::fuzz {

void values(std::string_view input);  // Times, lengths, days, dayparts and the like.
void events(std::string_view input);
void cues(std::string_view input);
void settings(std::string_view input);

void documents(std::string_view input);  // JSON and YAML.
void schedule(std::string_view input);
void sheet(std::string_view input);
void layout(std::string_view input);    // A layout, a form feed, and a sheet.
void workbook(std::string_view input);  // The XML of its parts, between form feeds.
void ccms(std::string_view input);
void as_run(std::string_view input);

}  // namespace spotplan::fuzz
