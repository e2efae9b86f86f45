#pragma once

#include <span>
#include <vector>

#include "model/effort.hpp"
#include "model/types.hpp"

namespace spotplan::search {

// That a variable is taken, or that it is closed.
class Literal {
 public:
  Literal() = default;
  static Literal taken(int variable) { return Literal(2 * variable); }
  static Literal closed(int variable) { return Literal(2 * variable + 1); }

  [[nodiscard]] int variable() const { return code_ / 2; }
  [[nodiscard]] bool is_taking() const { return code_ % 2 == 0; }
  [[nodiscard]] int code() const { return code_; }
  Literal operator~() const { return Literal(static_cast<int>(static_cast<unsigned>(code_) ^ 1U)); }
  bool operator==(const Literal&) const = default;

 private:
  explicit Literal(int code) : code_(code) {}
  int code_ = 0;
};

// A constraint that implies literals, and says why only when it is asked.
class Explainer {
 public:
  // Adds literals that held before this one and together imply it. `note` is what came with the implication.
  virtual void explain(Literal literal, int note, std::vector<Literal>& causes) = 0;

  Explainer() = default;
  virtual ~Explainer() = default;
  Explainer(const Explainer&) = delete;
  Explainer(Explainer&&) = delete;
  Explainer& operator=(const Explainer&) = delete;
  Explainer& operator=(Explainer&&) = delete;
};

// The core of conflict-driven clause learning: decisions and their consequences in order, clauses with two watched
// literals, and learning at the first unique implication point. A learnt clause follows by resolution from the
// explanations, so it loses no schedule if they lose none.
class ClauseSolver {
 public:
  // `known` is empty, or has for each variable whether a schedule that answers the question takes it.
  ClauseSolver(int variables, Effort& effort, std::vector<bool> known);

  [[nodiscard]] bool holds(Literal literal) const { return holds_[literal.code()] != 0; }
  [[nodiscard]] bool is_undecided(int variable) const {
    return !holds(Literal::taken(variable)) && !holds(Literal::closed(variable));
  }
  [[nodiscard]] bool held_before(Literal literal, int position) const {
    return holds(literal) && position_of(literal) < position;
  }
  [[nodiscard]] bool always_holds(Literal literal) const { return holds(literal) && level_of(literal) == 0; }
  [[nodiscard]] int position_of(Literal literal) const { return states_[literal.variable()].position; }
  [[nodiscard]] const std::vector<Literal>& trail() const { return trail_; }
  [[nodiscard]] int level() const { return size_of(level_begin_); }
  // How much the variable has had to do with recent conflicts.
  [[nodiscard]] double activity(int variable) const { return activities_[variable] / bump_; }
  [[nodiscard]] bool has_known() const { return !known_.empty(); }
  [[nodiscard]] bool known_takes(int variable) const { return has_known() && known_[variable]; }
  // The shortest that the trail has been since this was last asked.
  int take_shortest_trail() { return std::exchange(shortest_trail_, std::numeric_limits<int>::max()); }

  // Before any decision: one of these holds. False if none can.
  bool add_clause(std::vector<Literal> literals);
  void decide(Literal literal);
  // For an undecided variable.
  void imply(Literal literal, Explainer* explainer, int note);
  // False on a conflict: literals that hold and cannot all hold.
  bool propagate(std::vector<Literal>& conflict);
  // Goes back to where the clause that it learns implies something new. False if the conflict needs no decision.
  bool learn(const std::vector<Literal>& conflict);
  // Undoes all decisions, and forgets the worse half of the learnt clauses if they are many.
  void restart();

 private:
  struct State {
    int level = 0;
    int position = 0;
    Explainer* explainer = nullptr;
    int note = none;  // Without an explainer: the clause, or `none` for a decision.
  };
  struct Clause {
    std::vector<Literal> literals;  // The first two are watched.
    int levels = 0;                 // How many it spanned when it was learnt. Zero if it was given.
  };
  struct Watch {
    int clause = none;
    Literal other;  // Mostly it holds, and the clause need not be read.
  };

  [[nodiscard]] int level_of(Literal literal) const { return states_[literal.variable()].level; }
  int attach(Clause clause);
  bool visit_watches(Literal failed, std::vector<Literal>& conflict);
  void go_back_to(int level);
  void causes_of(Literal literal, std::vector<Literal>& causes);
  std::vector<Literal> resolve(const std::vector<Literal>& conflict);
  void drop_implied_literals(std::vector<Literal>& clause);
  void bump(int variable);
  void assert_allows_known(std::span<const Literal> clause) const;

  Effort* effort_;
  std::vector<bool> known_;
  std::vector<char> holds_;
  std::vector<State> states_;
  std::vector<Literal> trail_;
  std::vector<int> level_begin_;
  std::size_t propagated_ = 0;
  int shortest_trail_ = 0;
  std::vector<Clause> clauses_;
  std::vector<std::vector<Watch>> watches_;
  int learnt_ = 0;
  std::vector<double> activities_;
  double bump_ = 1;
  std::vector<char> seen_;
  std::vector<Literal> causes_;
};

}  // namespace spotplan::search
