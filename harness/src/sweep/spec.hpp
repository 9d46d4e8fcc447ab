#pragma once

#include <string>
#include <vector>

#include "rows/row.hpp"
#include "sweep/toml.hpp"

namespace chaindd::harness {

/// Where a spec's paths are looked up: in `folder`, then among the paper's inputs.
struct SpecPaths {
  std::string folder;
  std::string data_dir;
};

/// The rows of one table whose keys are the options of `run`. Errors name the line.
std::vector<Row> rows_of_table(const Toml& table, const SpecPaths& paths);

/// `table` with those entries of `defaults` that it lacks.
Toml with_defaults(Toml table, const Toml& defaults);

/// The distinct rows of a sweep file, in its order. Every row gets the options in `overrides`.
std::vector<Row> read_spec(const std::string& path, const SpecPaths& paths,
                           const Settings& overrides);

}  // namespace chaindd::harness
