// What most tests read, to be precompiled. No test may rely on this file.
#include <random>

#include <gtest/gtest.h>

#include <quadtables/engine.hpp>
