// The device port, and which devices are busy.
`default_nettype none

module odra_devices (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        tick_i,
    input  wire [15:0] reader_period_i,
    input  wire [15:0] punch_period_i,
    input  wire [15:0] teleprinter_period_i,

    input  wire        inputs_i,
    input  wire        outputs_i,
    input  wire [3:0]  device_i,
    input  wire [7:0]  a_top_i,

    output wire        free_o,
    output wire        moved_o,
    output wire        empty_o,

    input  wire        io_req_i,
    output wire [7:0]  io_wdata_o,
    input  wire        io_ready_i,
    input  wire        io_empty_i
);

  localparam TIMERS = 7, READERS = 4, PUNCHES = 2;

  // The keyboard and the printer are one teleprinter.
  wire [TIMERS-1:0] chosen = {device_i == 4'd1 || device_i == 4'd6,
                              device_i == 4'd13, device_i == 4'd5,
                              device_i == 4'd10, device_i == 4'd8, device_i == 4'd2, device_i == 4'd0};
  wire [TIMERS-1:0] free;

  genvar i;
  generate
    for (i = 0; i < TIMERS; i = i + 1) begin : device
      odra_device_timer timer (
          .clk_i(clk_i), .rst_i(rst_i), .tick_i(tick_i),
          .period_i(i < READERS           ? reader_period_i :
                    i < READERS + PUNCHES ? punch_period_i : teleprinter_period_i),
          .moved_i(moved_o && chosen[i]), .free_o(free[i])
      );
    end
  endgenerate

  wire accepted = io_req_i && io_ready_i;

  assign free_o     = !(inputs_i || outputs_i) || |(chosen & free);
  assign moved_o    = accepted && (outputs_i || (inputs_i && !io_empty_i));
  assign empty_o    = accepted && !outputs_i && io_empty_i;
  assign io_wdata_o = !outputs_i ? 8'd0 : device_i[3] ? a_top_i : {3'd0, a_top_i[7:3]};

endmodule

`default_nettype wire
