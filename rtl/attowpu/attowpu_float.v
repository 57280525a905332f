// Unit 06: starts the FPU and holds the attocycle until it has finished.
`default_nettype none

module attowpu_float (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        command_i,
    input  wire [4:0]  code_i,
    input  wire [31:0] data_i,
    input  wire [31:0] temp_i,
    output wire        wait_o,

    output wire        write_o,
    output wire [31:0] result_o
);

  localparam [4:0] LAST_CODE = 5'h14;

  reg  start_q, running_q;
  wire done;

  assign write_o = running_q && done;
  assign wait_o  = command_i && code_i <= LAST_CODE && !write_o;

  // The start is registered to keep the decoder out of the FPU's timing paths.
  always @(posedge clk_i) begin
    start_q   <= !rst_i && wait_o && !running_q;
    running_q <= !rst_i && wait_o;
  end

  attowpu_fpu fpu (
      .clk_i(clk_i), .rst_i(rst_i),
      .start_i(start_q), .code_i(code_i), .data_i(data_i), .temp_i(temp_i),
      .done_o(done), .result_o(result_o)
  );

endmodule

`default_nettype wire
