(* keep *) package p; localparam A = '1, B = ~'1; parameter logic [1:0] C = '1; typedef struct packed { logic [2:1] x; } t;
function f(input x); f = '1; if (x == '1) f = g(x ? '1 : 2'('1)); endfunction endpackage
`define M(x) localparam n = \
 x
enum logic {E} e; typedef bit b; u u(.i($signed(a)));
