#include "bxf/event_id.hpp"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>

namespace spotplan {

std::string urn_named(const std::string& name) {
  const boost::uuids::name_generator_sha1 generate{boost::uuids::ns::url()};
  return "urn:uuid:" + boost::uuids::to_string(generate("spotplan:" + name));
}

std::string event_id(std::string_view commercial, std::string_view break_id) {
  return urn_named("spot:" + std::to_string(commercial.size()) + ':' + std::string{commercial}.append(break_id));
}

std::string fill_event_id(std::string_view filler, std::string_view break_id, int airing) {
  return urn_named("fill:" + std::to_string(airing) + ':' + std::to_string(filler.size()) + ':' +
                   std::string{filler}.append(break_id));
}

}  // namespace spotplan
