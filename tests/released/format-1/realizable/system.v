// Synthesised by hyperlive. One step is one rising edge of the clock.
module system (
  input clk,
  input \i ,
  output \o 
);
  reg [0:0] fsm = 0;
  reg [0:0] fsm_next;
  reg [0:0] fsm_outputs;

  assign {\o } = fsm_outputs;

  always @(posedge clk) fsm <= fsm_next;

  always @* begin
    {fsm_next, fsm_outputs} = 0;
    if (fsm == 1'd0 && !\i ) {fsm_next, fsm_outputs} = {1'd0, 1'b0};
    if (fsm == 1'd0 && \i ) {fsm_next, fsm_outputs} = {1'd1, 1'b0};
    if (fsm == 1'd1 && !\i ) {fsm_next, fsm_outputs} = {1'd0, 1'b1};
    if (fsm == 1'd1 && \i ) {fsm_next, fsm_outputs} = {1'd1, 1'b1};
  end
endmodule
