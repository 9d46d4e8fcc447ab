#pragma once

#include <chaindd/diagram.hpp>
#include <filesystem>
#include <string>

#include "text/text.hpp"

// The files of runbdd's `store` and `load`. Each has one function, and knows variables by level.
namespace chaindd::io {

Diagram read_runbdd_file(const Text& text, std::size_t variable_count);

/// Takes a diagram of the kind bdd-ce.
std::string runbdd_file_text(const Diagram& bdd);

/// Whether a file is there that `store` did not write, and so must not replace.
bool is_other_file(const std::filesystem::path& path);

}  // namespace chaindd::io
