#include "settings/secrets.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "document/text_file.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

std::string secret_path(const KafkaProperty& property) {
  if (property.source == KafkaProperty::Source::file) return property.text;
  const char* folder = std::getenv("CREDENTIALS_DIRECTORY");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  if (folder == nullptr) {
    throw InputError("the credential " + in_quotes(property.text) +
                     " needs CREDENTIALS_DIRECTORY, which systemd sets for a unit with LoadCredential=");
  }
  return std::string{folder} + '/' + property.text;
}

std::string read_secret(const KafkaProperty& property) {
  const std::string path = secret_path(property);
  std::string secret = read_bytes(path);
  secret.erase(secret.find_last_not_of("\r\n") + 1);  // Editors and echo end a file with a line end.
  if (secret.empty()) throw InputError(printable(path) + " is empty");
  return secret;
}

}  // namespace

std::map<std::string, std::string> resolve_properties(const KafkaSettings& kafka) {
  std::map<std::string, std::string> resolved;
  for (const auto& [name, property] : kafka.properties) {
    try {
      resolved[name] = property.source == KafkaProperty::Source::literal ? property.text : read_secret(property);
    } catch (const InputError& error) {
      throw InputError(property.place + "kafka.properties." + printable(name) + ": " + error.what());
    }
  }
  return resolved;
}

bool is_secret_property(std::string_view name) {
  constexpr std::array<std::string_view, 9> marks{"pass",     "secret",  "token",  "key.pem",   "ssl_key",
                                                  "username", ".config", "bearer", "credential"};
  const std::string lower = lower_case(name);
  return std::ranges::any_of(marks, [&](std::string_view mark) { return lower.find(mark) != std::string::npos; });
}

}  // namespace spotplan
