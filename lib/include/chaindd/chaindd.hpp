#pragma once

#include <chaindd/builder.hpp>
#include <chaindd/diagram.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/family.hpp>
#include <chaindd/function.hpp>
#include <chaindd/kind.hpp>
#include <chaindd/logic.hpp>
#include <chaindd/manager.hpp>
#include <chaindd/variable.hpp>
