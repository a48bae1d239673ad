#!/bin/sh
# Makes NAME.aag from each NAME.v of the examples, or of the copy of them that the argument names.
set -eu
cd "${1:-$(dirname "$0")/../examples}"

for source in */*.v; do
    # The clock is left out, as each step of the circuit is a clock edge. With -purge the registers and ports keep
    # their names, and the wires between them lose theirs.
    yosys -q -p "read_verilog $source; hierarchy -auto-top; proc; flatten; techmap; opt_expr; aigmap; opt_merge;
                 delete -port w:clk; opt_clean -purge; write_aiger -ascii -symbols ${source%.v}.aag"
done
