#pragma once

// The whole public interface; docs/cpp.md describes it. Structs only ever gain members at their end and
// enums values at their end, so name the members that you set.

#include "lightplan/design.hpp"
#include "lightplan/error.hpp"
#include "lightplan/generate.hpp"
#include "lightplan/headroom.hpp"
#include "lightplan/problem.hpp"
#include "lightplan/simulate.hpp"
#include "lightplan/studies.hpp"
#include "lightplan/tables.hpp"
#include "lightplan/verify.hpp"
