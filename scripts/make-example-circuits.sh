#!/bin/sh
# Makes NAME.aag from each NAME.v of the examples, or of the copy of them that the argument names. A design whose
# parameter WIDTH has the comment "circuits: 8 32" gives NAME_8.aag and NAME_32.aag instead.
set -eu
cd "${1:-$(dirname "$0")/../examples}"

# make_circuit SOURCE CIRCUIT [OPTIONS OF hierarchy]
make_circuit() {
    # The clock is left out, as each step of the circuit is a clock edge. With -purge the registers and ports keep
    # their names, and the wires between them lose theirs.
    yosys -q -p "read_verilog $1; hierarchy -top $(basename "$1" .v) ${3:-}; proc; flatten; techmap; opt_expr; aigmap;
                 opt_merge; delete -port w:clk; opt_clean -purge; write_aiger -ascii -symbols $2"
}

for source in */*.v; do
    # Its parameters are meant to be set on the command line.
    [ "$source" != emission/controller.v ] || continue
    widths=$(sed -n 's|.*parameter WIDTH.*// circuits: ||p' "$source")
    [ -n "$widths" ] || make_circuit "$source" "${source%.v}.aag"
    for width in $widths; do
        make_circuit "$source" "${source%.v}_$width.aag" "-chparam WIDTH $width"
    done
done
