// Prints the names in each event's table of fields, for the test that compares them with the schema.
#include <iostream>

#include "json/json_writer.hpp"
#include "records/read_record.hpp"

int main() {
  spotplan::JsonWriter json;
  json.open_object();
  for (const auto& [name, type] : spotplan::event_types) {
    json.key(name).open_list();
    for (const spotplan::FieldInfo& field : spotplan::field_infos(type)) json.value(field.name);
    json.close_list();
  }
  std::cout << json.close_object().take() << '\n';
}
