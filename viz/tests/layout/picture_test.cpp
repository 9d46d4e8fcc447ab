#include "layout/picture.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <chaindd/chaindd.hpp>
#include <map>
#include <random>

namespace chaindd::viz {
namespace {

/// Three functions whose cubes have long runs, so that many chain nodes stand in each other's way.
std::vector<Function> tangled_functions(const Manager& dd, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Function> functions(3, dd.zero());
  for (std::size_t i = 0; i < 7; ++i) {
    Cube cube;
    auto literal = random() % 3;
    for (Variable v = 0; v < dd.variable_count(); ++v) {
      literal = random() % 3 == 0 ? random() % 3 : literal;
      if (literal < 2) {
        cube.push_back({v, literal == 1});
      }
    }
    functions[i % 3] ^= dd.cube(cube);
  }
  return functions;
}

bool is_vertex(const Shape& shape) { return !shape.dot_class.empty(); }

void expect_strokes_to_touch_only_their_ends(const Scene& scene) {
  for (const Stroke& stroke : scene.strokes) {
    if (stroke.pen == Pen::guide) {
      continue;
    }
    const std::vector<Point> points = samples(stroke.curve, 4);
    EXPECT_NEAR(outline_of(scene.shapes[stroke.tail]).distance_to(points.front()), 0, 0.1);
    EXPECT_NEAR(outline_of(scene.shapes[stroke.head]).distance_to(points.back()), 0, 0.1);
    for (const Shape& shape : scene.shapes) {
      const Outline outline = outline_of(shape);
      ASSERT_FALSE(is_vertex(shape) && std::ranges::any_of(points, [&](Point p) {
                     return outline.distance_to(p) < -0.1;
                   }));
    }
  }
}

void expect_no_overlap(const Scene& scene) {
  for (const Shape& a : scene.shapes) {
    for (const Shape& b : scene.shapes) {
      ASSERT_FALSE(&a != &b && is_vertex(a) && is_vertex(b) &&
                   std::abs(a.center.x - b.center.x) < (a.width + b.width) / 2 &&
                   std::abs(a.center.y - b.center.y) < (a.height + b.height) / 2);
    }
  }
}

void expect_nodes_to_span_their_levels(const Scene& scene) {
  std::map<std::string, double> margin;
  for (const Shape& shape : scene.shapes) {
    if (shape.form == Form::text) {
      margin[shape.label] = shape.center.y;
    }
  }
  for (const Shape& shape : scene.shapes) {
    if (const auto colon = shape.levels.find(':'); colon != std::string::npos) {
      const double reach = (shape.height - shape.width) / 2;
      EXPECT_NEAR(shape.center.y - reach, margin.at(shape.levels.substr(0, colon)), 1e-6);
      EXPECT_NEAR(shape.center.y + reach, margin.at(shape.levels.substr(colon + 1)), 1e-6);
    }
  }
}

TEST(Layout, KeepsItsPromisesOnTangledDiagrams) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    std::vector<Sketch> sketches;
    for (const Kind kind : {Kind::cbdd, Kind::czdd, Kind::cbdd_ce}) {
      sketches.push_back(sketch_of(Panel(tangled_functions(Manager(kind, 12), seed)),
                                   {.show_zero = seed % 2 == 1}));
    }
    const Scene scene = lay_out(sketches, {.max_size = 10'000});
    expect_strokes_to_touch_only_their_ends(scene);
    expect_no_overlap(scene);
    expect_nodes_to_span_their_levels(scene);
  }
}

TEST(Layout, PutsLoOnTheLeftInATree) {
  const Manager dd(Kind::bdd, 3);
  const Function f = ite(dd.variable(0), dd.variable(1), dd.variable(2));
  const Sketch sketch = sketch_of(Panel(f), {});
  std::map<std::string, double> x;
  for (const Shape& shape : lay_out({&sketch, 1}, {}).shapes) {
    x[shape.levels] = shape.center.x;
  }
  EXPECT_LT(x["3:3"], x["2:2"]);
}

TEST(Layout, FoldsALongRunOfIdleLevels) {
  const Sketch sketch = sketch_of(Panel(Manager(Kind::czdd, 100'000).variable(99'999)), {});
  const Scene scene = lay_out({&sketch, 1}, {});
  expect_nodes_to_span_their_levels(scene);
  EXPECT_LT(extent_of(scene).height, 400);
}

}  // namespace
}  // namespace chaindd::viz
