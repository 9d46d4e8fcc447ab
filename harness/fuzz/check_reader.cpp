#include <algorithm>
#include <set>
#include <sstream>
#include <stdexcept>

#include "cdd/frame.hpp"
#include "formats/runbdd_file.hpp"
#include "order/choose_order.hpp"
#include "order/order_file.hpp"
#include "text/text.hpp"
#include "writers/writers.hpp"

namespace chaindd::io {
namespace {

void require(bool condition, const char* promise) {
  if (!condition) {
    throw std::logic_error(promise);
  }
}

void check_workload(const Workload& workload) {
  const std::vector<std::string> names = variable_names_of(workload);
  std::vector<Variable> order = order_of(workload);
  require(std::set(names.begin(), names.end()).size() == workload.variable_count, "distinct names");
  require(std::ranges::count(names, "") == 0, "no empty name");
  std::ranges::sort(order);
  require(order == order_of({workload.variable_count}), "each variable once in the order");
}

/// Reading the written script back also proves that no register is read while it is empty.
void check_script(const Program& program, const Workload& workload) {
  const Options options;
  std::stringstream script;
  write_cmd(script, program, order_of(workload), workload, options.notes);
  const Workload again = read(script, {.format = Format::cmd});
  require(again.variable_count == workload.variable_count, "the same variables");
  require(again.output_names.size() == workload.output_names.size(), "the same outputs");
}

std::optional<Workload> try_reading(std::string_view format, const Bytes& bytes) {
  Options options{.order = Order::plain, .read_included_files = false};
  try {
    if (format == "words") {
      read_word_list(decode(bytes, options.notes), bytes.content.size() % 2 == 0);
    } else if (format == "order") {
      read_order(decode(bytes, options.notes), {"a", "b", "a b", "m[0,1]"});
    } else if (format == "stored") {
      const Diagram diagram = read_runbdd_file(decode(bytes, options.notes), 8);
      require(diagram.roots().size() == 1, "one function");
    } else {
      std::istringstream in(bytes.content);
      options.format = parse_format(format == "family" ? "expr" : format);
      if (format == "family") {  // Its first line, if it has several, lists the variables.
        options.parameters = {{"k", 3}, {"n", 0}};
        if (std::string list;
            bytes.content.find('\n') != std::string::npos && std::getline(in, list)) {
          options.variables = {list};
        }
      }
      return read(in, options);
    }
  } catch (const InputError&) {
  }
  return std::nullopt;
}

}  // namespace

/// Any input must give a sound workload or an InputError.
void check_reader(const char* format, const char* data, std::size_t size) {
  Bytes bytes{"input", std::string(data, size)};
  if (std::string_view(format) == "cdd" && !bytes.content.starts_with('\x89')) {
    std::ostringstream framed;  // No fuzzer gets past a checksum by itself.
    detail::write_cdd_frame(framed, bytes.content);
    bytes.content = framed.str();
  }
  if (const std::optional<Workload> workload = try_reading(format, bytes)) {
    check_workload(*workload);
    if (const auto* const program = std::get_if<Program>(&workload->recipe)) {
      check_script(*program, *workload);
    }
  }
}

}  // namespace chaindd::io
