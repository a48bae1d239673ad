// An adder with first-order arithmetic masking. Each operand is the sum of two shares, and each domain adds its own.
module masked_adder #(
    parameter int WIDTH = 32,
    // The flawed twin hides both operands with one mask, so the difference of their shares is that of the operands.
    parameter bit REUSE_MASK = 0
) (
    input  logic             clk,
    input  logic [WIDTH-1:0] x, y,
    input  logic [WIDTH-1:0] mask_x, mask_y,
    output logic [WIDTH-1:0] sum0 = '0, sum1 = '0  // sum0 + sum1 is x + y, two steps later
);
  wire [WIDTH-1:0] hiding_y = REUSE_MASK ? mask_x : mask_y;

  logic [WIDTH-1:0] x0 = '0, x1 = '0, y0 = '0, y1 = '0;
  always_ff @(posedge clk) begin
    x0   <= mask_x;
    x1   <= x - mask_x;
    y0   <= hiding_y;
    y1   <= y - hiding_y;
    sum0 <= x0 + y0;
    sum1 <= x1 + y1;
  end
endmodule
