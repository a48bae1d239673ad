// masker.v, but it saves random words: a load that directly follows another keeps the mask. Each word on
// the bus is still uniformly random, yet two in a row give away the exclusive or of their secrets.
module leaky_masker #(
    parameter WIDTH = 8  // circuits: 8 32 64
) (
    input clk,
    input load,
    input [WIDTH-1:0] secret,
    input [WIDTH-1:0] random,
    output reg [WIDTH-1:0] bus = 0
);
    reg [WIDTH-1:0] data = 0;
    reg [WIDTH-1:0] mask = 0;
    reg in_burst = 0;

    always @(posedge clk) begin
        in_burst <= load;
        if (load) begin
            data <= secret;
            if (!in_burst) mask <= random;
        end
        bus <= data ^ mask;
    end
endmodule
