// Long division, one bit of the quotient in each cycle. With EARLY_EXIT it answers at once if the quotient is 0.
module divider
  import divider_pkg::*;
#(
    parameter bit EARLY_EXIT = 0
) (
    input  logic      clk,
    input  logic      rst_n,
    input  logic      start,
    input  request_t  request,
    output logic      done,
    output response_t response
);
  state_e state;
  word_t divisor;
  logic [$clog2(WIDTH)-1:0] left;

  function automatic response_t step(response_t so_far, word_t by);
    logic [WIDTH:0] rest = {so_far.remainder, so_far.quotient[WIDTH-1]};
    if (rest < by) return '{quotient: so_far.quotient << 1, remainder: word_t'(rest)};
    return '{quotient: so_far.quotient << 1 | 1, remainder: word_t'(rest - by)};
  endfunction

  always_ff @(posedge clk or negedge rst_n)
    if (!rst_n) state <= IDLE;
    else
      case (state)
        IDLE: if (start) state <= EARLY_EXIT && request.dividend < request.divisor ? DONE : BUSY;
        BUSY: if (left == 0) state <= DONE;
        default: state <= IDLE;
      endcase

  always_ff @(posedge clk)
    if (state == IDLE) begin
      divisor <= request.divisor;
      left <= $bits(left)'(WIDTH - 1);
      if (EARLY_EXIT && request.dividend < request.divisor) response <= '{quotient: 0, remainder: request.dividend};
      else response <= '{quotient: request.dividend, remainder: 0};
    end else begin
      left <= left - 1;
      response <= step(response, divisor);
    end

  assign done = state == DONE;

  assume property (@(posedge clk) disable iff (!rst_n) start |-> request.divisor != 0 ##1 !start);
endmodule
