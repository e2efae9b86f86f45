#include "document/problems.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "text/words.hpp"

namespace spotplan {

std::string Problem::sentence() const {
  std::string place;
  if (!file.empty()) place = printable(file) + (line > 0 ? ':' + std::to_string(line) : "") + ": ";
  return place + (field.empty() ? "" : printable(field) + ": ") + cause;
}

void Problems::error(Problem problem) {
  if (problem.file.empty()) problem.file = file_;
  if (++error_count_ <= max_kept) errors_.push_back(std::move(problem));
}

void Problems::warning(Problem problem) {
  if (problem.file.empty()) problem.file = file_;
  const auto is_repeat = [&](const Problem& other) {
    return other.file == problem.file && other.field == problem.field && other.cause == problem.cause;
  };
  constexpr std::size_t max_warnings = 50;
  if (warnings_.size() > max_warnings || std::ranges::any_of(warnings_, is_repeat)) return;
  warnings_.push_back(warnings_.size() < max_warnings ? std::move(problem) : Problem{.cause = "and there are more"});
}

void Problems::term_warning(Problem problem) {
  if (term_warnings_.size() < max_kept) term_warnings_.push_back(printable(problem.field) + ": " + problem.cause);
  warning(std::move(problem));
}

std::vector<std::string> Problems::take_term_warnings() { return std::exchange(term_warnings_, {}); }

void Problems::throw_if_any() const {
  if (errors_.empty()) return;
  std::vector<Problem> in_order = errors_;
  std::ranges::stable_sort(in_order, {}, [](const Problem& problem) { return std::tie(problem.file, problem.line); });
  std::vector<std::string> lines(in_order.size());
  std::ranges::transform(in_order, lines.begin(), &Problem::sentence);
  if (error_count_ > errors_.size()) lines.push_back("and " + counted(error_count_ - errors_.size(), "more error"));
  throw InputError(joined(lines, "\n"));
}

}  // namespace spotplan
