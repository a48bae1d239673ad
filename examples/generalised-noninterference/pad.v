// A one-time pad: on `send`, the line shows the secret plus a fresh random word, modulo 16.
module pad (
    input clk,
    input send,
    input [3:0] secret,
    input [3:0] noise,
    output reg [3:0] line = 0
);
    always @(posedge clk)
        if (send) line <= secret + noise;
endmodule
