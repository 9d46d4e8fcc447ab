# Replaces the committed results, plots and figures by those of the last `chaindd reproduce`,
# which should have had --full or `--keep results`, as in `make results`.
#   cmake [-DOUT=out] [-DPROGRAM=build/bin/chaindd] -P cmake/RefreshResults.cmake
cmake_minimum_required(VERSION 3.25)
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)
if(NOT OUT)
  set(OUT ${root}/out)
endif()
if(NOT PROGRAM)
  set(PROGRAM ${root}/build/bin/chaindd)
endif()

file(GLOB tables ${OUT}/*.csv)
file(GLOB plots ${OUT}/plots/*.svg)
file(GLOB figures ${OUT}/figures/*.svg)
if(NOT tables OR NOT plots OR NOT figures)
  message(FATAL_ERROR "${OUT} lacks tables, plots or figures; run `make reproduce` first.")
endif()
file(COPY ${tables} DESTINATION ${root}/results)
file(COPY ${plots} DESTINATION ${root}/plots/figures)
file(COPY ${figures} DESTINATION ${root}/docs/figures)

function(draw name)
  execute_process(COMMAND ${PROGRAM} draw ${ARGN} --output ${root}/docs/figures/${name}.svg
                  COMMAND_ERROR_IS_FATAL ANY)
endfunction()

draw(example example --kind levelized,bdd,cbdd,zdd,czdd --highlight-chains)
draw(swap expr "ite(s, !a & b & !c & !d, b & d)" --variables s,a,b,c,d --kind cbdd,czdd --swap 3
     --highlight-chains)
