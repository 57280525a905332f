// Unit 0F: a square wave of FRQ / 4 hertz, in the machine's own time.
`default_nettype none

module attowpu_speaker (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [29:0] clock_hz_i,

    input  wire        command_i,
    input  wire [15:0] data_i,
    input  wire        step_i,

    output reg  [15:0] frequency_o,
    output reg         level_o
);

  reg [30:0] phase_q;

  wire [31:0] raised = {1'b0, phase_q} + {16'd0, frequency_o};
  wire [31:0] excess = raised - {1'b0, clock_hz_i, 1'b0};

  always @(posedge clk_i) begin
    if (rst_i) begin
      frequency_o <= 16'd0;
      level_o     <= 1'b0;
      phase_q     <= 31'd0;
    end else begin
      if (step_i) begin
        phase_q <= excess[31] ? raised[30:0] : excess[30:0];
        level_o <= level_o ^ !excess[31];
      end
      if (command_i) frequency_o <= data_i;
    end
  end

endmodule

`default_nettype wire
