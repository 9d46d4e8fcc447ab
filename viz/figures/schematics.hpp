#pragma once

#include <chaindd/viz.hpp>
#include <string>

// The figures that show no particular function.
namespace chaindd::viz {

std::string draw_size_bounds(const Function& none, Format format, const Options& options);
std::string draw_chain_patterns(const Function& none, Format format, const Options& options);
std::string draw_reduction_cases(const Function& none, Format format, const Options& options);

}  // namespace chaindd::viz
