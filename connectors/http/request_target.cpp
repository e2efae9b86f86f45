#include "http/request_target.hpp"

#include <charconv>

#include "text/words.hpp"

namespace spotplan {
namespace {

std::string_view without_host(std::string_view target) {
  for (const std::string_view scheme : {"http://", "https://"}) {
    if (lower_case(target.substr(0, scheme.size())) != scheme) continue;
    const std::size_t path = target.find('/', scheme.size());
    return path == std::string_view::npos ? "/" : target.substr(path);
  }
  return target;
}

}  // namespace

std::string path_of_target(std::string_view target) {
  const std::string_view path = without_host(target.substr(0, target.find('?')));
  std::string decoded;
  for (std::size_t k = 0; k < path.size(); ++k) {
    unsigned char byte = 0;
    const bool escape = path[k] == '%' && k + 2 < path.size() &&
                        std::from_chars(&path[k + 1], &path[k + 2] + 1, byte, 16).ptr == &path[k + 2] + 1;
    decoded += escape ? static_cast<char>(byte) : path[k];
    if (escape) k += 2;
  }
  return decoded;
}

}  // namespace spotplan
