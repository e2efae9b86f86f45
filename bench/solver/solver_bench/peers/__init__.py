"""The problem as models for CP-SAT and HiGHS."""
