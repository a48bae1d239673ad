// A round-robin arbiter for two clients. `turn` names the client that wins the next tie.
// It has no reset value, so either client may win the first.
module arbiter (
    input clk,
    input [1:0] request,
    output reg [1:0] grant = 0
);
    reg turn;

    wire [1:0] winner = request == 2'b11 ? {turn, !turn} : request;

    always @(posedge clk) begin
        grant <= winner;
        if (winner != 0) turn <= winner[0];
    end
endmodule
