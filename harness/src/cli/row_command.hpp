#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/table_output.hpp"
#include "rows/result.hpp"
#include "rows/row.hpp"
#include "sources/source_choices.hpp"

namespace chaindd::harness {

/// A command that measures each combination of its lists as a row, and prints the rows.
class RowCommand : public Command, public Measure {
 public:
  int run(const std::vector<std::string>& words) override;

  void check(const Row& row, const Loader& loader) const override {
    loader.check(row.request, reading_);
  }

 protected:
  RowCommand(const std::string& default_kinds, const Reading& reading)
      : choices_(default_kinds), reading_(reading) {}

  /// The usage with these options, and with those of the source and of the printing.
  Usage usage_with(std::string summary, const OptionList& options,
                   std::vector<std::string> examples);

  /// Called before any work. It refuses the successors, which only `run` can measure.
  virtual void prepare(const std::vector<Row>& rows);
  /// May change the columns of a table that is printed for reading, once the first row is known.
  virtual void arrange(Columns& /*columns*/, const std::vector<Row>& /*rows*/,
                       const Result& /*first*/) const {}
  /// Called after the rows are printed, if at least the first has a result.
  virtual void conclude(const std::vector<Row>& /*rows*/, const Results& /*results*/) {}

  /// Reads the row's source.
  [[nodiscard]] Workload read(const Row& row, const Loader& loader) const {
    return loader.read(row.request, reading_);
  }
  /// Builds it in the row's kind, and sends its size and effort.
  static Model build(const Workload& workload, const Row& row, const Loader& loader);

  RowChoices choices_;
  const Reading reading_;
  SourceChoices source_;
  TableOutput output_;
};

}  // namespace chaindd::harness
