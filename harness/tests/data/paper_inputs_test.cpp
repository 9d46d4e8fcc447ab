#include "data/paper_inputs.hpp"

#include <gtest/gtest.h>

namespace chaindd::harness {
namespace {

TEST(PaperInputs, TheOrderIsTheNamedListOfTheScript) {
  EXPECT_EQ(order_in_script("a = [1]\nreversedList = [18, 4526,\n   9]\nb = [2]"), "18\n4526\n9\n");
  EXPECT_EQ(order_in_script("a = [1]"), "");
}

}  // namespace
}  // namespace chaindd::harness
