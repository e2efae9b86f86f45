#include "text/words.hpp"
