#pragma once

#include <filesystem>

namespace chaindd::harness {

/// From the CSV files that `reproduce` left in `out`, writes figures/, plots/, tables/ and
/// report.html there. Where Python or matplotlib is missing, it writes what it can and says on
/// standard error what to install.
void write_report(const std::filesystem::path& out);

/// The report's findings as lines of text, or nothing where there is no Python.
std::string findings_text(const std::filesystem::path& out);

/// Plots `out`/results.csv into `out`/plots/, one picture per workload. A failure is only a note on
/// standard error, since the results are safe by then.
void plot_sweep(const std::filesystem::path& out);

}  // namespace chaindd::harness
