// A two-stage datapath that puts secrets on a public bus. On `load` it takes a secret and a fresh random
// mask into registers; from the next cycle on the bus shows their exclusive or.
module masker #(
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

    always @(posedge clk) begin
        if (load) begin
            data <= secret;
            mask <= random;
        end
        bus <= data ^ mask;
    end
endmodule
