module m(input clk, a);
// synopsys translate_off
initial assume (a);
/* pragma translate_on */
default disable iff (a);
always @($global_clock) $display("//");
endmodule
