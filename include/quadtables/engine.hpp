// The whole interface of libquadtables-engine. Every function may be called from several threads
// at once; a thread of yours that did so calls flint_cleanup() before it ends.
#pragma once

#include <quadtables/engine/error.hpp>
#include <quadtables/engine/execution.hpp>
#include <quadtables/engine/integrate.hpp>
#include <quadtables/engine/lint.hpp>
#include <quadtables/engine/numbers.hpp>
#include <quadtables/engine/orthogonal.hpp>
#include <quadtables/engine/rule.hpp>
#include <quadtables/engine/verify.hpp>
#include <quadtables/engine/weight.hpp>
