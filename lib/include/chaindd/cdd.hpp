/// \file
/// The .cdd format: versioned, checksummed and the same bytes on any machine. Open files in binary
/// mode. docs/formats.md has the layout.
#pragma once

#include <chaindd/diagram.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/function.hpp>
#include <chaindd/kind.hpp>
#include <iosfwd>
#include <span>
#include <string>
#include <vector>

namespace chaindd {

/// The data is not .cdd, is of a later version, is cut short or is damaged.
class FormatError : public Error {
 public:
  using Error::Error;
};

/// All that a .cdd file holds. Manager::import() takes the diagram into any kind and order.
struct SavedDiagram {
  /// The kind, the order, the nodes and the roots.
  Diagram diagram;
  /// None, or one per variable. Those that are not empty differ from each other.
  std::vector<std::string> variable_names;
  /// None, or one per root.
  std::vector<std::string> root_names;

  /// Compares every member.
  friend bool operator==(const SavedDiagram&, const SavedDiagram&) = default;
};

/// Throws Error if the stream fails.
void write_cdd(std::ostream& out, const SavedDiagram& saved);
/// Takes at least one function, all of one manager, and keeps that manager's names and order.
void write_cdd(std::ostream& out, std::span<const Function> roots,
               const std::vector<std::string>& root_names = {});

/// Stops after the last byte of the diagram, so one stream can hold several.
SavedDiagram read_cdd(std::istream& in);
/// The roots in a new manager of this kind, with the saved names and order.
std::vector<Function> read_cdd(std::istream& in, Kind kind);

}  // namespace chaindd
