#pragma once

#include <string>
#include <utility>
#include <vector>

#include "data/data_dir.hpp"
#include "sources/request.hpp"

// Families of the user's own: parameters that no source declares, and the paths that use them.
namespace chaindd::harness {

/// Names with their lists, from a text such as "m=1..5,colour=red,blue".
std::vector<std::pair<std::string, std::string>> parse_assignments(const std::string& text);

/// Whole numbers and ranges, or else words.
std::vector<Parameters::Value> parse_own_values(const std::string& name, const std::string& text);

/// Whether a request's paths or its formula could use a parameter of this name.
bool can_use(const Request& request, const std::string& order, const std::string& name);

/// The files that a pattern such as "perm*.cnf" matches, with numbers in ascending order. A path
/// that is no pattern, or that is there as it stands, matches itself.
std::vector<std::string> matching_files(const std::string& path, const Places& places);

/// Throws an OptionError if the request's path names a member of a family that is not there.
void check_member(const Request& request);

}  // namespace chaindd::harness
