#pragma once

#include <string>
#include <string_view>

namespace spotplan {

// The decoded path of a request's target, which is /PATH?QUERY or, as a proxy sends it, http://HOST/PATH?QUERY.
std::string path_of_target(std::string_view target);

}  // namespace spotplan
