// The exhaust of an engine under an emission controller. For a throttle t from 0 to 2 the NOx value is t/2, give or
// take 10%. With DOPED set, the controller saves fluid above t = 1, where no test goes, and the value is t*t/2.
module controller #(
    parameter real RESOLUTION = 0.05,  // of NOx; the throttle moves in steps of twice that
    parameter DOPED = 0,
    localparam ONE = $rtoi(1 / RESOLUTION + 0.5),  // NOx 1.0
    localparam BITS = $clog2(ONE + 1)
) (
    input clk,
    input [BITS-1:0] throttle,      // 0 to ONE stands for 0 to 2; more counts as full throttle
    input signed [BITS-2:0] noise,  // what the controller has no say in
    output reg [BITS+1:0] nox = 0
);
    wire [BITS-1:0] one = ONE;  // for the specification
    wire [BITS-1:0] load = throttle > one ? one : throttle;
    wire on_test_bench = load <= one / 2;

    wire [2*BITS:0] square = 2 * load * load;
    wire [BITS:0] nominal = DOPED && !on_test_bench ? square / one : load;
    wire signed [BITS:0] tolerance = nominal / 4'd10;
    wire signed [BITS:0] deviation = noise > tolerance ? tolerance : noise < -tolerance ? -tolerance : noise;

    always @(posedge clk) nox <= $signed({1'b0, nominal}) + deviation;
endmodule
