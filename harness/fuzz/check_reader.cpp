#include <algorithm>
#include <set>
#include <sstream>
#include <stdexcept>

#include "cdd/frame.hpp"
#include "formats/formats.hpp"
#include "formats/order_file.hpp"
#include "formats/word_list.hpp"
#include "formats/writers.hpp"
#include "support/input_error.hpp"

namespace chaindd::harness {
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
  const ReadOptions options;
  std::ostringstream script;
  write_cmd(script, program, order_of(workload), workload, options.notes);
  const Workload again = read_as({"script", script.str()}, "cmd", options);
  require(again.variable_count == workload.variable_count, "the same variables");
  require(again.output_names.size() == workload.output_names.size(), "the same outputs");
}

std::optional<Workload> try_reading(std::string_view format, Bytes bytes) {
  ReadOptions options;
  options.open = [](const std::string&) -> Bytes { throw InputError("a fuzzer reads no files"); };
  try {
    if (format == "words") {
      read_word_list(decode(bytes, options.notes), bytes.content.size() % 2 == 0);
    } else if (format == "order") {
      read_order(decode(bytes, options.notes), {"a", "b", "a b", "m[0,1]"});
    } else {
      return read_as(std::move(bytes), format, options);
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
  if (const std::optional<Workload> workload = try_reading(format, std::move(bytes))) {
    check_workload(*workload);
    if (const auto* const program = std::get_if<Program>(&workload->recipe)) {
      check_script(*program, *workload);
    }
  }
}

}  // namespace chaindd::harness
