#include "files/read_files.hpp"
