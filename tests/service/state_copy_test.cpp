#include "service/store/state_copy.hpp"

#include <catch2/catch.hpp>

namespace spotplan {
namespace {

StateCopy with_records(int count) {
  StateCopy copy;
  for (int k = 0; k < count; ++k) copy.put("p/commercial/" + std::to_string(k), "value");
  return copy;
}

TEST_CASE("a digest follows the live records, whatever their history") {
  StateCopy copy = with_records(5);
  copy.put("p/commercial/4", std::nullopt);
  copy.put("p/commercial/0", "other");
  copy.put("p/commercial/0", "value");
  copy.put(std::string{checkpoint_key}, "not covered");
  CHECK(copy.digest() == with_records(4).digest());

  copy.put_tentatively("p/commercial/0", std::nullopt);
  copy.put_tentatively("p/commercial/0", "again");
  copy.put_tentatively("p/new", "value");
  CHECK(copy.digest() != with_records(4).digest());
  copy.roll_back();
  CHECK(copy.digest() == with_records(4).digest());
  CHECK(copy.changes_from(with_records(4)).empty());
}

TEST_CASE("a digest names the records that are too many, and never passes one that is missing or changed") {
  const std::string digest = with_records(1000).digest();
  for (const int surplus : {0, 1, 2, 20}) {
    CHECK(std::ssize(with_records(1000 + surplus).surplus_over(digest).value()) == surplus);
  }
  CHECK_FALSE(with_records(999).surplus_over(digest));
  CHECK_FALSE(StateCopy{}.surplus_over(digest));
  StateCopy changed = with_records(1001);
  changed.put("p/commercial/7", "older");
  CHECK_FALSE(changed.surplus_over(digest));
}

}  // namespace
}  // namespace spotplan
