#include "all_commands.hpp"

int main(int argc, char** argv) { return spotplan::run_program(argc, argv, spotplan::add_all_commands); }
