#include "report/report.hpp"

#include <fmt/format.h>

#include "report/paper_figures.hpp"
#include "report/scripts.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {

void write_report(const std::filesystem::path& out) {
  write_figures(out / "figures");
  if (!run_plot_script({"report", "--", out})) {
    const bool has_python = run_plot_script({"report", "--no-plots", "--", out}).has_value();
    note(fmt::format("{}; {}", has_python ? "the report has no plots" : "no report was written",
                     how_to_get_matplotlib));
    if (!has_python) {
      return;
    }
  }
  note("the report is " + (out / "report.html").string());
}

std::string findings_text(const std::filesystem::path& out) {
  return run_plot_script({"findings", "--", out}).value_or("");
}

void plot_sweep(const std::filesystem::path& out) {
  try {
    if (!run_plot_script({"sweep", "--", out})) {
      note(fmt::format("no plots were made; {}", how_to_get_matplotlib));
    }
  } catch (const InputError& error) {
    note(fmt::format("no plots were made: {}", error.what()));
  }
}

}  // namespace chaindd::harness
