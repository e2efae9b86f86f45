#include <cstdint>
#include <cstdlib>
#include <map>

#include "readers.hpp"
#include "text/errors.hpp"

namespace {

using Reader = void (*)(std::string_view);

Reader chosen_reader() {
  namespace fuzz = spotplan::fuzz;
  const std::map<std::string_view, Reader> readers{
      {"values", fuzz::values},     {"events", fuzz::events},       {"cues", fuzz::cues},
      {"settings", fuzz::settings}, {"documents", fuzz::documents}, {"schedule", fuzz::schedule},
      {"sheet", fuzz::sheet},       {"layout", fuzz::layout},       {"workbook", fuzz::workbook},
      {"ccms", fuzz::ccms},         {"as_run", fuzz::as_run}};
  const char* name = std::getenv("FUZZ_READER");  // NOLINT(concurrency-mt-unsafe): there is one thread.
  return readers.at(name == nullptr ? "" : name);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Reader reader = chosen_reader();
  try {
    reader({reinterpret_cast<const char*>(data), size});
  } catch (const spotplan::InputError&) {
    return 0;
  }
  return 0;
}
