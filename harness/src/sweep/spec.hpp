#pragma once

#include <string>
#include <vector>

#include "data/data_dir.hpp"
#include "rows/row.hpp"
#include "sweep/toml.hpp"

namespace chaindd::harness {

/// The rows of one table whose keys are the options of `run`. Errors name the line.
std::vector<Row> rows_of_table(const Toml& table, const Places& places);

/// `table` with those entries of `defaults` that it lacks.
Toml with_defaults(Toml table, const Toml& defaults);

/// The distinct rows of a sweep file, in its order. `repeat` overrides that of every row.
std::vector<Row> read_spec(const std::string& path, const Places& places,
                           std::optional<unsigned> repeat);

}  // namespace chaindd::harness
