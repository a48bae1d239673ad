// Raises a base to a secret exponent by square-and-multiply, modulo 2^WIDTH. It spends two cycles on every bit of the
// exponent. With the macro SHORTCUT it skips the multiplication where the bit is 0.
module power #(
    parameter WIDTH = 8
) (
    input logic clk,
    input logic reset_n,
    input logic start,
    input logic [WIDTH-1:0] base,
    input logic [WIDTH-1:0] exponent,
    output logic [WIDTH-1:0] result,
    output logic done
);
    localparam logic [1:0] IDLE = 0, SQUARE = 1, MULTIPLY = 2;

    logic [1:0] state;
    logic [$clog2(WIDTH)-1:0] position;
    logic [WIDTH-1:0] factor, secret, product;
    logic bit_is_finished;

    multiplier #(WIDTH) unit (.a(result), .b(state == SQUARE ? result : factor), .product);

`ifdef SHORTCUT
    assign bit_is_finished = state == MULTIPLY || state == SQUARE && !secret[WIDTH-1];
`else
    assign bit_is_finished = state == MULTIPLY;
`endif

    always_ff @(posedge clk or negedge reset_n)
        if (!reset_n) begin
            state <= IDLE;
            done <= 0;
        end else begin
            done <= bit_is_finished && position == 0;
            if (bit_is_finished) state <= position == 0 ? IDLE : SQUARE;
            else if (state == SQUARE) state <= MULTIPLY;
            else if (start) state <= SQUARE;
        end

    always_ff @(posedge clk)
        if (state == IDLE) begin
            if (start) {result, factor, secret} <= {WIDTH'(1), base, exponent};
            position <= WIDTH - 1;
        end else begin
            if (state == SQUARE || secret[WIDTH-1]) result <= product;
            if (bit_is_finished) begin
                secret <= secret << 1;
                position <= position - 1;
            end
        end

    // No register has an initial value, so every run has to begin with a reset.
    initial assume (!reset_n);
endmodule
