// An AND gate with first-order domain-oriented masking (Groß, Mangard and Korak, 2016). Each operand is split into two
// shares, one for each domain. A product that crosses the domains is hidden by a fresh mask before it is stored.
module masked_and #(
    parameter int WIDTH = 32,
    // The flawed twin saves random bits: it hides the cross products with the mask of `a`.
    parameter bit REUSE_MASK = 0
) (
    input  logic             clk,
    input  logic [WIDTH-1:0] a, b,
    input  logic [WIDTH-1:0] mask_a, mask_b, fresh,
    output logic [WIDTH-1:0] q0, q1  // q0 ^ q1 is the last step's a & b
);
  wire [WIDTH-1:0] a0 = mask_a, a1 = a ^ mask_a;
  wire [WIDTH-1:0] b0 = mask_b, b1 = b ^ mask_b;
  wire [WIDTH-1:0] hiding = REUSE_MASK ? mask_a : fresh;

  logic [WIDTH-1:0] inner0 = '0, inner1 = '0, cross0 = '0, cross1 = '0;
  always_ff @(posedge clk) begin
    inner0 <= a0 & b0;
    inner1 <= a1 & b1;
    cross0 <= a0 & b1 ^ hiding;
    cross1 <= a1 & b0 ^ hiding;
  end

  assign q0 = inner0 ^ cross0;
  assign q1 = inner1 ^ cross1;
endmodule
