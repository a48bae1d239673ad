`define W 4
// a comment
/* another */
(* keep *) module top #(parameter N = 1) (input clk);
  inner #(.W(`W)) \a$b (.x("s\"")), c [1:0] ();
endmodule
package p; endpackage
interface i; endinterface
`include "top.sv"
typedef enum {A} e; logic [2:1] x, y; initial $readmemh("x", m);
