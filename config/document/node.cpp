#include "document/node.hpp"
