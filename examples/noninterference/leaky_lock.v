// The lock of lock.v with one change, in `finish`: it gives up at the first wrong digit.
// The time until `done` then tells how many digits of a guess were right.
module leaky_lock (
    input clk,
    input start,
    input [7:0] guess,
    input [7:0] secret,
    output reg done = 0,
    output reg open = 0
);
    reg busy = 0;
    reg equal = 0;
    reg [1:0] digit = 0;

    wire [7:0] difference = guess ^ secret;
    wire still_equal = equal && difference[{digit, 1'b0} +: 2] == 0;
    wire finish = busy && (digit == 3 || !still_equal);

    always @(posedge clk) begin
        busy <= busy ? !finish : start;
        equal <= !busy || still_equal;
        digit <= busy && !finish ? digit + 2'd1 : 2'd0;
        done <= finish;
        open <= finish && still_equal;
    end
endmodule
