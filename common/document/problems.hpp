#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/errors.hpp"

namespace spotplan {

// Text that cannot be read on from this line.
class SyntaxError : public InputError {
 public:
  SyntaxError(int line, const std::string& cause) : InputError(cause), line_(line) {}
  [[nodiscard]] int line() const { return line_; }

 private:
  int line_;
};

// Text that is past one of the stated limits.
class LimitError : public SyntaxError {
 public:
  using SyntaxError::SyntaxError;
};

struct Problem {
  int line = 0;       // 0: the file as a whole.
  std::string field;  // May be empty.
  std::string cause;
  bool past_limit = false;
  std::string file;

  [[nodiscard]] std::string sentence() const;  // "FILE:LINE: FIELD: cause"
};

// Gathers all that is wrong with some input, so that one run tells it all.
class Problems {
 public:
  void enter_file(std::string name) { file_ = std::move(name); }
  [[nodiscard]] const std::string& file() const { return file_; }

  void error(Problem problem);
  void warning(Problem problem);
  // A warning that a term of a record does not bind as it was meant to.
  void term_warning(Problem problem);
  // Those since the last call, as sentences without their place in a file.
  std::vector<std::string> take_term_warnings();

  [[nodiscard]] std::size_t error_count() const { return error_count_; }
  [[nodiscard]] const std::vector<Problem>& errors() const { return errors_; }
  [[nodiscard]] const std::vector<Problem>& warnings() const { return warnings_; }
  void throw_if_any() const;  // An InputError with one line for each error.

 private:
  static constexpr std::size_t max_kept = 1000;

  std::string file_;
  std::vector<Problem> errors_;
  std::vector<Problem> warnings_;
  std::vector<std::string> term_warnings_;
  std::size_t error_count_ = 0;
};

}  // namespace spotplan
