package divider_pkg;
  parameter int WIDTH = 16;

  typedef logic [WIDTH-1:0] word_t;
  typedef struct packed {word_t dividend, divisor;} request_t;
  typedef struct packed {word_t quotient, remainder;} response_t;
  typedef enum logic [1:0] {IDLE, BUSY, DONE} state_e;
endpackage
