// The front end of a pipeline. It commits to a guess one cycle before it learns whether the branch is
// taken, and stalls if the guess was wrong. The guess is an input, so the model allows any predictor.
module predictor (
    input clk,
    input guess,
    input taken,
    output stall
);
    reg started = 0;
    reg committed = 0;

    assign stall = started && committed != taken;

    always @(posedge clk) begin
        started <= 1;
        committed <= guess;
    end
endmodule
