module keeper(input clk, input rst, input a, input [1:0] d, output reg [1:0] q, output noise, output late);
  reg [1:0] words [0:1];
  reg seen = 0;
  always @(posedge clk, posedge rst) if (rst) q <= 0; else if (a) q <= d;
  always @(posedge clk) begin
    words[a] <= d;
    seen <= $past(a);
  end
  assign noise = a ? 1'bx : 1'b0, late = seen;
endmodule
