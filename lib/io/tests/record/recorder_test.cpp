#include <fmt/format.h>

#include <bit>
#include <filesystem>
#include <fstream>
#include <random>

#include "../formats/truth.hpp"

namespace chaindd::io::test {
namespace {

class Recording : public testing::Test {
 protected:
  ~Recording() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] std::filesystem::path file(const std::string& name) const {
    std::filesystem::create_directory(folder_);
    return folder_ / name;
  }

  std::string notes_;
  const Options noting_{.notes = [this](const std::string& note) { notes_ += note; }};

 private:
  std::filesystem::path folder_ = fmt::format("{}recording{}", testing::TempDir(), getpid());
};

Function random_step(const Manager& dd, const std::vector<Function>& pool, std::mt19937& random) {
  const auto any = [&] { return pool[random() % pool.size()]; };
  const Variable x = random() % 3;
  const Variable y = 3 + random() % 2;
  const std::vector<std::function<Function()>> steps{
      [&] { return (any() & dd.variable(x)) | (any() - dd.variable(y)); },
      [&] {
        return ~any() ^ dd.cube({{x, false}, {y, true}});
      },
      [&] {
        return ite(any(), any(), dd.one()) ^ restrict(any(), {{x, false}});
      },
      [&] { return exists(any(), {x}) ^ forall(any(), VariableSet(dd, {y})); },
      [&] {
        return and_exists(any(), any(), {x}) ^ rename(any(), {{x, y}, {y, x}});
      },
      [&] {
        return compose(any(), {{0, any()}, {1, any()}, {2, dd.zero()}, {y, any()}});
      },
      [&] { return constrain(any(), any()) ^ simplify(any(), any()); },
      [&] {
        return branch(any()).value_or(Branch{0, {}, any()}).hi ^ dd.variable(y);
      },
      [&] { return change(any(), x) ^ onset(any(), y) ^ minimal(any()); },
      [&] {
        return image(any(), Transitions(any(), {{x, y}})) ^ exactly(dd, {0, 2, 4}, 1);
      }};
  return steps[random() % steps.size()]();
}

TEST_F(Recording, ReplaysToWhatWasAliveAfterTheLastOperation) {
  for (const Kind kind : all_kinds) {
    std::mt19937 random(static_cast<unsigned>(kind));
    Manager dd(kind, {"a", "one", "$0", "two words", "e"});
    std::vector<Function> pool(8, dd.variable(0) ^ dd.variable(3));
    const auto path = file(is_chained(kind) ? "run.cmd.gz" : "run.cmd");
    Recorder recorder(dd, path);
    dd.set_order({3, 0, 4, 1, 2});
    for (int step = 0; step < 2000; ++step) {
      pool[random() % pool.size()] = random_step(dd, pool, random);
      if (step == 1990) {
        dd.add_variable("late", NewVariables::absent);
        dd.set_order({5, 4, 3, 2, 1, 0});
      }
    }
    const Diagram expected(pool);
    pool.clear();
    recorder.close();

    const Model model = load(path, Kind::bdd, noting_);
    EXPECT_THAT(model.outputs, testing::IsSupersetOf(model.manager.import(expected)));
    EXPECT_LT(model.outputs.size(), 16U);
    EXPECT_EQ(order_text(model.manager), "late\ne\ntwo words\n$0\none\na\n");
    EXPECT_EQ(model.peak_nodes, std::nullopt);
    EXPECT_GE(load(path, Kind::bdd, {.peak = true}).peak_nodes, node_count(model.outputs));
  }
  EXPECT_EQ(notes_, "");
}

std::string table_of(const Function& f) {
  std::string table;
  for (unsigned row = 0; row < 1U << f.manager().variable_count(); ++row) {
    Set ones;
    for (unsigned rest = row; rest != 0; rest &= rest - 1) {
      ones.push_back(std::countr_zero(rest));
    }
    table += f.evaluate(ones) ? '1' : '0';
  }
  return table;
}

TEST_F(Recording, GivesTheProgramsTruthTablesInAnyOrder) {
  for (unsigned seed = 0; seed < 36; ++seed) {
    std::mt19937 random(seed);
    Strings names{"a", "b", "c", "d", "e", "f"};
    Manager dd(all_kinds.at(seed % 6), names);
    Recorder recorder(dd, file("run.cmd"));
    std::vector<Function> pool{dd.variable(0) ^ dd.variable(5), dd.variable(2) | dd.variable(4)};
    for (int step = 0; step < 30; ++step) {
      const Function f = random_step(dd, pool, random) ^ dd.variable(random() % 6);
      pool.push_back(step % 2 == 0 ? constrain(f, pool.back()) : simplify(f, pool.back()));
      pool.back() = pool.back() ^ dd.variable(random() % 6);
      if (std::vector order = dd.order(); random() % 10 == 0) {
        std::ranges::shuffle(order, random);
        dd.set_order(order);
      }
    }
    recorder.close();
    EXPECT_EQ(load(file("run.cmd"), Kind::bdd).manager.order(), dd.order());

    std::ranges::shuffle(names, random);
    const Options shuffled{.order = names, .reorder = static_cast<Reorder>(random() % 3)};
    std::ofstream script(file("converted.cmd"));
    write_script(script, read(file("run.cmd"), shuffled));
    script.close();
    Strings expected;
    std::ranges::transform(pool, std::back_inserter(expected), table_of);
    const auto expect_tables = [&](const Model& model) {
      Strings tables;
      std::ranges::transform(model.outputs, std::back_inserter(tables), table_of);
      EXPECT_THAT(tables, testing::IsSupersetOf(expected)) << "seed " << seed;
    };
    expect_tables(load(file("run.cmd"), all_kinds.at(seed / 6), shuffled));
    expect_tables(load(file("converted.cmd"), dd));
  }
}

TEST_F(Recording, KeepsEveryName) {
  Strings names{"Credit Card", "Größe",         "zero",    "!a",
                "#",           "$v0",           " \"a\" ", "a\tb\r\n",
                "\xFF",        "no\u00A0break", "\uFEFF",  repeated("long ", 200),
                "early"};
  Manager dd(Kind::zdd, names);
  Recorder recorder(dd, file("names.cmd"));
  const Function f = dd.variable(0) & ~dd.variable(12);
  dd.set_name(12, names[12] = "named late");
  dd.add_variable(names.emplace_back("early"), NewVariables::free);
  const Function g = f | dd.variable(13);
  recorder.close();

  EXPECT_EQ(read(file("names.cmd")).variable_names, names);
  EXPECT_THAT(load(file("names.cmd"), dd).outputs, testing::IsSupersetOf({f, g}));
  EXPECT_EQ(dd.variable_count(), names.size());
}

TEST_F(Recording, ThatIsCutOffAnywhereReplaysWithANote) {
  for (const auto& path : {file("cut.cmd"), file("cut.cmd.gz")}) {
    const Manager dd(Kind::bdd, 12);
    Function f = dd.zero();
    Recorder recorder(dd, path);
    for (Variable variable = 0; variable < 500; ++variable) {
      f = f ^ (dd.variable(variable % 12) & dd.variable(variable % 7));
    }
    recorder.close();
    for (auto size = std::filesystem::file_size(path) - 20; size > 400; size -= 97) {
      std::filesystem::resize_file(path, size);
      notes_.clear();
      EXPECT_FALSE(load(path, Kind::bdd, noting_).outputs.empty());
      EXPECT_THAT(notes_, testing::HasSubstr("cut off"));
    }
  }
}

TEST_F(Recording, SaysWhatItCannotDo) {
  const Manager dd(Kind::bdd, 2);
  EXPECT_THROW(Recorder(dd, file("absent/run.cmd")), InputError);
  Recorder full(dd, "/dev/full");
  EXPECT_THROW(Recorder(dd, file("second.cmd")), UsageError);
  EXPECT_EQ((dd.variable(0) & dd.variable(1)).count(), 1);
  EXPECT_THAT(refusal([&] { full.close(); }), testing::HasSubstr("No space left"));
  expect_refusals("cmd", {{"# A recording by chaindd\nvar a b\n#.order 1\n", "in:3: the order"}});
}

}  // namespace
}  // namespace chaindd::io::test
