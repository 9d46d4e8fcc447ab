#include "cli/dispatch.hpp"

int main(int argc, char** argv) { return chaindd::harness::dispatch({argv + 1, argv + argc}); }
