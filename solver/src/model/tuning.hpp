// The numbers that tune the search. No value here can make a schedule invalid or a bound false.
// Work is counted in the units of effort.hpp.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace spotplan::tuning {

// An amount of work that grows with the problem.
struct Allotment {
  std::int64_t fixed = 0;
  std::int64_t for_each_ad = 0;
  [[nodiscard]] constexpr std::int64_t for_ads(int count) const { return fixed + for_each_ad * count; }
};

// The model.
inline constexpr std::int64_t work_between_polls = 4000;
inline constexpr int ads_that_fit_the_cache = 2000;  // More are numbered by release, to keep neighbours close.

// The sequence within a slot.
inline constexpr std::int64_t quick_sequence_search = 6000;  // Work, where giving up does no harm.
inline constexpr int longest_quick_sequence = 96;            // Ads. The search is quadratic at best.
inline constexpr int longest_searched_sequence = 2000;       // Ads. It bounds the depth of recursion.
inline constexpr int places_tried_in_a_long_sequence = 2;
inline constexpr int most_placeholders = 16;  // A set that would need more is taken to fit.
inline constexpr int dead_ends_before_memo = 16;
inline constexpr std::size_t most_memo_entries = 1U << 20U;

// The driver.
inline constexpr Allotment first_round{2000, 20};  // Each round doubles it.
// Most hours have a schedule at the flow bound, so at first nearly all work goes into finding that one.
inline constexpr Allotment first_try{4000, 200};
inline constexpr int rounds_at_the_bound_alone = 2;
inline constexpr int rounds_before_leaps_from_above = 3;
inline constexpr int proof_share_when_stuck = 3;  // Times a turn's work, once a turn has found nothing better.
inline constexpr std::int64_t least_relaxation_work_for_an_ad = 6000;  // For the bound on the weight.
// Once a turn of local search has had this much for each ad, it gets only a share of any further work.
inline constexpr Allotment enough_local_search_for_an_ad{2000, 20};
inline constexpr int further_local_search_divisor = 6;
// Of the balancer and the pool search, the one that does worse gets less of a turn's work.
inline constexpr int trailing_balancer_divisor = 4;
inline constexpr double leading_pool_share = 1.5;
inline constexpr double trailing_pool_share = 0.5;
inline constexpr double trailing_pool_share_with_a_budget = 0.125;
// The regret search joins once a turn has this much work for each choice, and gets a multiple of that work.
inline constexpr std::int64_t work_for_a_choice_before_regrets = 30;
inline constexpr std::int64_t work_for_a_choice_before_regrets_with_a_budget = 4;
inline constexpr double regret_share_without_a_budget = 3;
inline constexpr double regret_share_for_an_ad = 0.01;  // With a budget. On a small problem the proof needs the work.
inline constexpr double least_regret_share = 0.5;
inline constexpr double most_regret_share = 2;
inline constexpr std::int64_t least_work_for_an_ad_to_bound_first = 500;
// One turn goes on from question to question, for at most so many times the work of one.
inline constexpr int questions_from_below = 8;
inline constexpr int questions_from_above = 4;
inline constexpr int leap_growth = 4;  // From above: after a better schedule, and after none.
inline constexpr int leap_shrinkage = 8;
inline constexpr int most_ads_to_list_latenesses = 300;
inline constexpr int questions_between_two_at_the_bound = 4;  // In a bisection.
inline constexpr int rounds_before_descent = 2;
inline constexpr int failed_leaps_in_a_descent = 4;
inline constexpr int descent_shrinkage = 4;
inline constexpr std::int64_t work_to_prove_again = 2000;  // For each ad of the last proof's core.
// With a budget, local search keeps to the choices that use up at most this share of its slack over the bound. Too
// narrow a choice can hold no schedule and too wide a one hides it, so these are tried in turn.
inline constexpr std::array shares_of_slack{0.1, 0.3, 0.03, 1.0};

inline constexpr int most_ads_tried_whole = 60;  // More are split into parts before the first round.
inline constexpr std::size_t most_options_split_at_once = 2'000'000;  // Splitting more costs about a round.
inline constexpr int most_ads_not_split_in_time = 400;
inline constexpr int most_rounds_to_place_all_within_a_limit = 7;
inline constexpr std::int64_t shortest_span_split_in_time = 30 * std::int64_t{3'600'000};        // More than a day.
inline constexpr std::array<std::int64_t, 2> margins_for_splitting_in_time{3'600'000, 900'000};  // Milliseconds.
inline constexpr std::int64_t least_work_for_threads = 30'000;  // In a round. Less does not pay for starting one.
// The balancer and the exact search first list each pair of an ad and a slot, and cannot be stopped meanwhile. So with
// very many pairs they wait until the rounds are long.
inline constexpr std::int64_t choices_always_listed = 600'000;
inline constexpr std::int64_t work_to_list_a_choice = 16;
inline constexpr std::int64_t most_listed_choices = 50'000'000;

// The greedy schedule.
inline constexpr std::size_t longest_walked_list = 256;  // Longer lists of options are searched through an index.
inline constexpr int options_that_count_as_many = 4;
inline constexpr int slots_looked_at_to_make_room = 300;  // For one ad.

// The balancer. Its costs are on the scale of its penalties: one ad too many in a slot starts at about 1.
inline constexpr double penalty_rise = 0.3;
inline constexpr double kept_penalty = 0.2;  // Of its rise, from one question to the next.
inline constexpr Allotment steps_between_penalty_halvings{500, 8};
inline constexpr double first_move_cost = 0.8;  // Of leaving the previous slot. It decays while no schedule is found.
inline constexpr double move_cost_decay = 0.7;
inline constexpr double last_move_cost = 0.05;
inline constexpr int steps_between_decays = 2000;
inline constexpr double usual_queue = 0.7;     // Ads ahead of a late one in its slot.
inline constexpr int tabu_steps = 3;           // An ad may not go back for so long.
inline constexpr int most_invalid_moves = 20;  // In one step, of the gainful moves that turn out to break a constraint.
inline constexpr int left_out_sample = 8;      // Ads that one step tries to bring back.
inline constexpr double slot_difficulty = 0.3;  // What the penalties of an ad's slots count, against its own.

// The pool search.
inline constexpr float value_rise = 0.02F;  // For each turn in the pool, as a share of the ad's first value.
inline constexpr Allotment steps_between_value_halvings{500, 8};
inline constexpr float tie_break_share = 0.02F;  // Of the least difference in weight.
inline constexpr int slots_tried_for_a_pool_ad = 6;
inline constexpr int repackings_for_a_step = 3;
inline constexpr float premium_for_length = 0.3F;  // For the longest ad, so that short ones end up in the pool.
inline constexpr int draws_for_a_roomy_slot = 4;
inline constexpr int pool_ads_looked_at = 24;  // For one slot, besides the ad whose turn it is.
inline constexpr int pool_ads_offered = 6;
inline constexpr int most_further_ejections = 3;
inline constexpr int neighbours_searched_for_a_count = 64;
inline constexpr double chance_of_keeping_out_another = 0.3;  // In each step.
inline constexpr double chance_of_a_longer_ad = 0.2;
inline constexpr int most_ads_repacked = 32;
inline constexpr std::int64_t most_repacked_units = 1 << 20;  // Their length together.
inline constexpr std::int64_t most_subset_cells = 2048;

// The regret search. Its costs are on the scale of its penalties: a slot's large regret starts at 1.
inline constexpr std::array tolerated_shares_of_slack{0.06, 0.25};  // In turn, as neither suits all.
inline constexpr double least_tolerance = 0.01;                     // As a share of the mean price.
inline constexpr double least_cost_of_a_regret = 1e-3;              // A smaller one is not drawn.
inline constexpr double first_penalty_of_an_ad = 2;
inline constexpr double penalty_rise_of_an_ad = 0.4;
inline constexpr double penalty_rise_of_a_slot = 0.06;
inline constexpr double share_of_own_regret = 0.7;
inline constexpr double regret_cost_of_a_move = 0.3;
inline constexpr double regret_cost_of_being_late = 0.08;
inline constexpr double regret_noise = 0.05;
inline constexpr int slots_tried_for_a_regret = 8;
inline constexpr int ads_looked_at_for_a_regret = 64;
inline constexpr int most_ads_for_the_best_earnings = 512;

// Ejection chains.
inline constexpr int longest_chain = 6;
inline constexpr int most_chain_steps = 60;  // That are followed for one ad.
inline constexpr int most_chain_passes = 3;
inline constexpr std::int64_t work_to_place_by_chains = 10'000;

// The flow.
inline constexpr int longest_list_walked_by_the_flow = 64;

// The knapsacks and their prices.
inline constexpr std::int64_t most_knapsack_cells = 600;
inline constexpr std::int64_t knapsack_search_work =
    100;  // More tightens a bound by less than more steps and nodes do.
inline constexpr double least_step_size = 0.01;
inline constexpr double least_blend = 0.1;             // Of a new subgradient into the direction.
inline constexpr double overshoot = 0.1;               // A step aims this far past the budget, in typical prices.
inline constexpr int most_stretch_rows = 64;           // For one slot.
inline constexpr int most_options_for_link_rows = 64;  // Their size is quadratic.

// The exact search. A pass is one of the linear relaxation, and a step one of the Lagrangian.
inline constexpr double share_of_passes = 0.75;  // Of the work on a root.
inline constexpr double share_of_subsets = 0.6;
inline constexpr int first_passes = 200;
inline constexpr int passes_for_a_subset = 100;
inline constexpr int passes_for_a_subset_with_a_budget = 500;
inline constexpr int steps_for_a_subset = 100;
inline constexpr int passes_for_the_whole = 1500;
inline constexpr int steps_for_the_whole = 400;
inline constexpr int steps_for_a_node = 15;
inline constexpr int patience_at_the_root = 20;  // Steps without gain before the step size is halved.
inline constexpr int patience_at_a_node = 8;
inline constexpr std::int64_t setup_for_an_ad = 200;  // Less work than this would all go into setting up the whole.
inline constexpr double least_core_price = 0.02;      // As a share of the highest. A cheaper ad is tried without.
inline constexpr std::size_t most_saved_prices = 1U << 22U;        // For backtracking.
inline constexpr std::int64_t failures_before_first_restart = 50;  // Each restart doubles it.
inline constexpr double least_branching_price = 1e-3;  // As a share of the highest, so that failures count at no price.
inline constexpr double least_fractionality = 0.02;    // So that the price still decides among sure choices.

// The search over patterns.
inline constexpr int rounds_before_patterns = 2;
inline constexpr int most_ads_for_late_patterns = 300;  // For more, a round of local search costs as much.
inline constexpr int least_share_of_patterns = 16;      // Times a turn's work. A larger program needs more pivots.
inline constexpr int most_share_of_patterns = 128;
inline constexpr int ads_for_a_share_of_patterns = 4;
inline constexpr int most_classes = 600;  // Of ads and of slots together.
// Where hardly any two are alike, the simplex method needs far more pivots.
inline constexpr double most_classes_for_each_member = 0.8;
inline constexpr int most_classes_of_unlike_members = 120;
inline constexpr std::int64_t most_pattern_cells = 1 << 14;
inline constexpr double least_share_of_last_gain = 0.6;  // A known pattern that gains less waits for the knapsacks.
inline constexpr double edge_weight_decay = 0.95;
inline constexpr int pivots_between_fresh_starts = 20'000;  // Rounding errors add up meanwhile.
inline constexpr int dead_ends_for_a_dive = 4;              // At first.
inline constexpr std::int64_t fewest_patterns_taken_back = 8;
inline constexpr double dive_noise = 0.3;

// The learning search.
inline constexpr std::int64_t most_choices_for_learning = 3000;  // Its simplex method is quadratic.
inline constexpr int ads_that_learning_suits = 80;
inline constexpr std::int64_t work_for_a_choice_before_learning = 5;
inline constexpr double share_of_learning = 32;  // Times a turn's work.
inline constexpr int side_search_divisor = 4;    // For neighbourhoods, and for the lower question.
inline constexpr double activity_decay = 0.9;    // For each conflict.
inline constexpr int conflicts_between_restarts = 30;
inline constexpr int restart_growth_divisor = 8;
inline constexpr int most_learnt_clauses = 8000;
inline constexpr std::int64_t work_for_a_neighbourhood = 400'000;
inline constexpr double first_share_of_open_slots = 0.3;
inline constexpr double neighbourhood_growth = 1.05;
inline constexpr double neighbourhood_shrinkage = 0.85;

// Its linear relaxation and cuts.
inline constexpr int most_rows_for_a_limit = 8;  // They double with each slot that it has a share of.
inline constexpr int most_pivots_at_the_root = 10'000;
inline constexpr int most_pivots_at_a_node = 50;
inline constexpr int pivots_between_fresh_bases = 3000;
inline constexpr int most_rows_joining_at_once = 20;
inline constexpr double preference_for_the_guide = 10;  // In perturbations of a cost.
inline constexpr std::int64_t first_cutting_work_for_a_variable = 300;
inline constexpr int cutting_divisor = 5;  // Its share of the further work.
inline constexpr int cut_rounds_between_drops = 4;
inline constexpr int enough_clique_cuts = 3;  // In a round. With fewer, the dearer rounding cuts are sought too.
inline constexpr int tableau_rows_for_cuts = 30;
inline constexpr int most_cuts_in_a_round = 15;
inline constexpr double least_cut_depth = 0.003;
inline constexpr double least_difference_of_cuts = 0.2;  // The squared distance of their normals.

// Points 3 to 5.
inline constexpr Allotment spreading_work{20'000, 1500};
inline constexpr int slots_tried_for_spreading = 48;
inline constexpr std::int64_t work_after_a_stop = 150'000;
inline constexpr Allotment secondary_work{3000, 100};
inline constexpr std::int64_t secondary_work_for_a_move = 5000;
inline constexpr std::int64_t most_secondary_work = 1'000'000;
inline constexpr int few_moves = 2;                   // The chains have tried to do with less, so no repair is tried.
inline constexpr int most_ads_to_rebalance = 20'000;  // For more, setting up the balancer would take all the work.
inline constexpr int most_ads_to_rebalance_after_few_moves = 200;  // For more, it would double the cost of the solve.
inline constexpr int steps_after_forcing = 40;
inline constexpr std::int64_t most_repair_work = 8'000'000;
inline constexpr std::int64_t repair_work_for_a_move = 40'000;
inline constexpr int repair_tries_for_a_move = 10;
inline constexpr int most_ads_repaired_at_once = 5;
inline constexpr int narrowest_beam = 8;
inline constexpr int widest_beam = 4096;
inline constexpr int longest_beam_path = 100;
inline constexpr int beam_width_for_a_variant = 256;

}  // namespace spotplan::tuning
