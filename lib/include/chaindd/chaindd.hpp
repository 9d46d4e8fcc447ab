/// \file
/// The whole of the library `chaindd::chaindd`.
#pragma once

#include <chaindd/builder.hpp>
#include <chaindd/cdd.hpp>
#include <chaindd/construct.hpp>
#include <chaindd/count.hpp>
#include <chaindd/cover.hpp>
#include <chaindd/diagram.hpp>
#include <chaindd/enumerate.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/family.hpp>
#include <chaindd/fold.hpp>
#include <chaindd/function.hpp>
#include <chaindd/kind.hpp>
#include <chaindd/logic.hpp>
#include <chaindd/manager.hpp>
#include <chaindd/optimum.hpp>
#include <chaindd/per_variable.hpp>
#include <chaindd/prepared.hpp>
#include <chaindd/profile.hpp>
#include <chaindd/ranking.hpp>
#include <chaindd/successors.hpp>
#include <chaindd/variable.hpp>

/// Boolean functions and families of sets, as decision diagrams. Start at Manager and Function.
namespace chaindd {}
