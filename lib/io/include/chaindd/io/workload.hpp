#pragma once

#include <chaindd/diagram.hpp>
#include <chaindd/io/options.hpp>
#include <chaindd/io/program.hpp>
#include <chaindd/io/question.hpp>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace chaindd::io {

/// Functions to build, in no kind yet: what a file or a generator gives.
struct Workload {
  /// How many variables there are.
  std::size_t variable_count = 0;
  /// One distinct name per variable, or none at all.
  std::vector<std::string> variable_names;
  /// The variables from top to bottom; empty for 0, 1, 2, ...
  std::vector<Variable> order;
  /// Adjacent variables that reordering moves as one.
  std::vector<Set> groups;
  /// One per output of the recipe.
  std::vector<std::string> output_names;
  /// Operations to carry out, or a finished diagram.
  std::variant<Program, Diagram> recipe;
  /// Shows a solution as a word or a board; empty where a bit string will do.
  std::function<std::string(const Set&)> describe_solution;
  /// Files that the input named and that were read too.
  std::vector<std::string> included_files;
  /// For a circuit that was cut at its latches, which are then the last variables and outputs:
  /// how each starts. As in BLIF, '0' or '1', '2' for either and '3' for unknown.
  std::string latch_resets;
  /// Numbers that describe the input, such as the radix of a word list.
  std::map<std::string, std::size_t> facts;
  /// Whether the input has a structure in which Order::automatic can look for an order.
  bool is_orderable = false;
  /// What the file asks to have counted, if it was read with Options::counting.
  Question question;
  /// For a family whose file does not give its universe: in a manager with more variables, those
  /// are in no member, where otherwise they would be free.
  bool lacks_further_variables = false;
};

/// A family's path with the values in place of their names: "hole{k}.cnf" becomes "hole7.cnf", and
/// "hole{k:03}.cnf" becomes "hole007.cnf". Other braces stay as they are.
std::string filled_in(std::string_view pattern, const std::map<std::string, std::string>& values);

/// The first half of load(): reads a file, or standard input for "-", and chooses its order.
Workload read(const std::filesystem::path& path, const Options& options = {});
/// The same from a stream, which messages call `name`.
Workload read(std::istream& in, const Options& options, const std::string& name = "input");

/// Gives a generated workload the order that the options ask for. Order::plain and Order::file
/// leave its own.
void choose_order(Workload& workload, const Options& options);

/// The manager's order as an order file: one name a line, top first.
std::string order_text(const Manager& manager);

/// Writes the workload's operations as a .cmd script, without carrying them out.
void write_script(std::ostream& out, const Workload& workload, const Options& options = {});

}  // namespace chaindd::io
