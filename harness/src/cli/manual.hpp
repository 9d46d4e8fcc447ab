#pragma once

#include <string>

// Both come from the tables of commands and sources, and so cannot drift from the real options.
namespace chaindd::harness {

std::string manual_page();
std::string bash_completion();

}  // namespace chaindd::harness
