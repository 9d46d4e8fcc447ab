#pragma once

#include <filesystem>
#include <string>

#include "figures.hpp"

namespace chaindd::harness {

/// The k of the worst-case figures in the paper.
inline constexpr unsigned figure_k = 3;

bool takes_k(const viz::Figure& figure);

/// Builds the function that the figure shows, if it shows one, and draws it.
std::string draw_figure(const viz::Figure& figure, std::uint64_t k, viz::Format format,
                        const viz::Options& options = {});

/// Every figure as DOT, SVG and PDF, and figures.csv with their numbers, captions and commands.
/// Also the example's explorer, and some profiles with profiles.csv.
void write_figures(const std::filesystem::path& folder);

}  // namespace chaindd::harness
