#include "cases.hpp"

#include <array>
#include <random>

#include "data/data_dir.hpp"
#include "sources/request.hpp"

namespace chaindd::bench {
namespace {

using harness::Reorder;

constexpr int thousand = 1'000;
constexpr int million = 1'000'000;

/// BuDDy doubles a table that is too small, but hardly finishes some circuits with a small cache.
constexpr TableSizes growing{100 * thousand, 250 * thousand};
/// BuDDy sifts only when its table fills, and in time that grows with the table.
constexpr TableSizes sifting{20 * thousand, 50 * thousand};

Source queens(unsigned n, const std::string& encoding = "one-hot") {
  return {{"queens"}, {{{"n", std::to_string(n)}, {"encoding", encoding}}}};
}

Source multiplier(unsigned n) { return {{"multiplier"}, {{{"n", std::to_string(n)}}}}; }

Source circuit(const std::string& name, const std::string& order = "fanin") {
  return {{"iscas85/" + name + ".isc"}, {{{"order", order}}}};
}

Source words(const std::string& encoding) {
  return {{"words", "words.list"}, {{{"encoding", encoding}}}};
}

/// Two-operand operations on a pool of functions of six variables.
harness::Workload tiny_operations(unsigned count) {
  using harness::Opcode;
  using harness::Operand;
  constexpr std::uint32_t variables = 6;
  constexpr std::uint32_t registers = 64;
  constexpr std::array opcodes{Opcode::conjoin, Opcode::disjoin, Opcode::exclusive_or};
  std::mt19937 generator(2018);
  const auto below = [&](std::size_t bound) {
    return static_cast<std::uint32_t>(generator() % bound);
  };
  harness::Program program{.register_count = registers};
  for (std::uint32_t index = 0; index < registers; ++index) {
    program.append(Opcode::conjoin, index, std::array{Operand::variable(index % variables)});
    program.outputs.push_back(Operand::reg(index));
  }
  for (unsigned step = 0; step < count; ++step) {
    const Opcode opcode = opcodes.at(below(opcodes.size()));
    const std::array operands{
        Operand::reg(below(registers)),
        below(4) == 0 ? Operand::variable(below(variables)) : Operand::reg(below(registers))};
    program.append(opcode, below(registers), operands);
  }
  return {.variable_count = variables, .recipe = std::move(program)};
}

}  // namespace

std::string to_string(Group group) {
  constexpr std::array names{"suite", "small", "scaling", "memory",
                             "loops", "sift",  "order",   "reach"};
  return names.at(static_cast<std::size_t>(group));
}

std::vector<Case> all_cases() {
  const Group suite = Group::suite;
  std::vector<Case> cases{
      {"queens-12", suite, queens(12), {4 * million, 60 * thousand}},
      {"queens-13", suite, queens(13), {16 * million, 250 * thousand}},
      {"queens-12-binary", suite, queens(12, "binary"), {million, 16 * thousand}},
      {"c3540", suite, circuit("c3540"), {8 * million, 250 * thousand}},
      {"c5315", suite, circuit("c5315"), {million, 250 * thousand}},
      {"multiplier-12", suite, multiplier(12), {4 * million, 500 * thousand}},
      {"multiplier-13", suite, multiplier(13), {16 * million, 4 * million}},
      {"words-one-hot", suite, words("one-hot"), {32 * million, 250 * thousand}, {}, {Kind::zdd}},
      {"words-binary", suite, words("binary"), {2 * million, 60 * thousand}},
      {"c432", Group::small, circuit("c432"), {100 * thousand, 4 * thousand}},
      {"multiplier-10", Group::small, multiplier(10), {250 * thousand, 30 * thousand}},
      {"multiplier-11", Group::small, multiplier(11), {250 * thousand, 30 * thousand}},
      {"queens-8", Group::small, queens(8), {10 * thousand, 300}},
      {"tiny-operations", Group::small, TinyOperations{million}, {10 * thousand, 10 * thousand}},
      {"new-manager", Group::small, NewManager{}},
      {"queens-10", Group::scaling, queens(10)},
      {"queens-14", Group::scaling, queens(14)},
      {"solitaire-7x4", Group::loops, Solitaire{7, 4}, {2 * million, million}},
      {"scheduler-250", Group::loops, Scheduler{250}, {2 * million, million}},
      {"network-14", Group::loops, Components{14, 1 << 14}, {30 * thousand, 10 * thousand}},
      {"network-20", Group::loops, Components{20, 4000}, {30 * thousand, 10 * thousand}},
      {"network-26", Group::loops, Components{26, 2000}, {30 * thousand, 10 * thousand}},
      {"s420.1", Group::loops, Circuit{"iscas89/s420.1.bench"}, {20 * thousand, 5 * thousand}},
      {"s400", Group::loops, Circuit{"iscas89/s400.bench"}, {20 * thousand, 5 * thousand}},
      {"s641", Group::loops, Circuit{"iscas89/s641.bench"}, {20 * thousand, 5 * thousand}},
      {"queens-12", Group::memory, queens(12), growing},
      {"queens-13", Group::memory, queens(13), growing},
      {"c3540", Group::memory, circuit("c3540"), growing},
      {"multiplier-13", Group::memory, multiplier(13), growing},
      {"words-one-hot", Group::memory, words("one-hot"), growing},
      {"words-binary", Group::memory, words("binary"), growing},
  };
  for (const std::string name : {"c432", "c499", "c880", "c1908"}) {
    cases.push_back({name + "-sift", Group::sift, circuit(name), sifting, Reorder::sift});
  }
  for (const std::string name : {"c432", "c880", "c1908", "c2670", "c3540", "c5315", "c7552"}) {
    cases.push_back(
        {name + "-auto", Group::sift, circuit(name, "file"), sifting, Reorder::automatic});
  }
  for (const std::string name : {"adder", "arbiter", "i2c", "mem_ctrl", "voter"}) {
    cases.push_back({name + "-collapse", Group::order, Collapse{"epfl/" + name + ".aig"}});
  }
  for (const std::string name : {"s344", "s400", "s420.1", "s510", "s641", "s820", "s1196"}) {
    cases.push_back({name + "-reach", Group::reach, Reach{"iscas89/" + name + ".bench"}});
  }
  return cases;
}

std::vector<Case> smoke_cases() {
  constexpr TableSizes sizes{10 * thousand, thousand};
  return {{"queens-6", Group::suite, queens(6), sizes},
          {"multiplier-5", Group::suite, multiplier(5), sizes},
          {"c432", Group::small, circuit("c432"), sizes},
          {"tiny-operations", Group::small, TinyOperations{thousand}, sizes},
          {"new-manager", Group::small, NewManager{}},
          {"queens-5", Group::scaling, queens(5)},
          {"queens-7", Group::scaling, queens(7)},
          {"solitaire-3x4", Group::loops, Solitaire{3, 4}, sizes},
          {"scheduler-4", Group::loops, Scheduler{4}, sizes},
          {"network-8", Group::loops, Components{8, 50}, sizes},
          {"s27", Group::loops, Circuit{"iscas89/s27.bench"}, sizes},
          {"i2c-collapse", Group::order, Collapse{"epfl/i2c.aig"}},
          {"s400-reach", Group::reach, Reach{"iscas89/s400.bench"}},
          {"queens-6", Group::memory, queens(6), sizes},
          {"multiplier-5-auto", Group::sift, multiplier(5), sizes, Reorder::automatic}};
}

harness::Workload workload_of(const Case& of) {
  if (const auto* source = std::get_if<Source>(&of.work)) {
    return harness::load(harness::expand_requests(source->words, source->parameters).front());
  }
  if (std::holds_alternative<Circuit>(of.work)) {
    return io::read(input_of(of), {.order = harness::Order::fanin});
  }
  return tiny_operations(std::get<TinyOperations>(of.work).count);
}

std::string input_of(const Case& of) {
  std::string file;
  std::visit(
      [&]<class Work>(const Work& work) {
        if constexpr (std::is_same_v<Work, Source>) {
          file = work.words.back();
        } else if constexpr (requires { work.file; }) {
          file = work.file;
        }
      },
      of.work);
  return file.find('.') == std::string::npos ? "" : harness::locate_input(file, {}, {});
}

}  // namespace chaindd::bench
