// What every board has: the six pins, the monitor, and the status and control
// pages. A top adds its core, memories and channels to the bus.
`default_nettype none

module board_shell #(
    parameter CLOCK_HZ   = 12000000,
    parameter BAUD       = 1000000,
    parameter MACHINE    = 0,
    parameter PROFILE_ID = 0,
    parameter CLEAR_BITS = 16
) (
    input  wire        clk_i,
    input  wire        uart_rx_i,
    output wire        uart_tx_o,
    input  wire        button_n_i,
    output wire        led_red_n_o,
    output wire        led_green_n_o,
    output wire        rst_o,        // of the whole board

    // Bus
    output wire        granted_o,    // the memories are the monitor's
    output wire [7:0]  page_o,
    output wire [15:0] offset_o,
    output wire        write_o,
    output wire        clear_o,
    output wire [7:0]  wdata_o,
    input  wire [7:0]  rdata_i,      // 0 unless the top has something at this address
    output wire        setting_o,    // a write to the settings page
    output wire        registers_o,  // the address is in the registers page

    // Machine
    output wire        reset_o,      // of the core
    output wire        frozen_o,     // the monitor wants the machine, or has it
    output wire        go_o,         // a step may start
    output wire        last_step_o,  // none may start after the one under way
    input  wire        step_i,       // a step ends at this edge
    input  wire        between_i,    // none is under way
    input  wire        parked_i,     // while frozen_o lasts, the core will do nothing more
    input  wire        stopped_i,
    input  wire [2:0]  fault_i,
    input  wire [7:0]  waiting_i
);

  localparam [7:0] VERSION = 8'd1;
  localparam [7:0] STATUS = 8'h00, CONTROL = 8'h01, SETTINGS = 8'h02, REGISTERS = 8'h03;

  wire        rx_flag, rx_valid, tx_flag, tx_valid, tx_done, claim;
  wire [2:0]  state;
  wire [7:0]  rx_data, tx_data;
  wire [31:0] steps;

  wire [127:0] status = {8'd0, waiting_i, 5'd0, fault_i, 5'd0, state, steps,
                         PROFILE_ID[31:0], 16'd0, MACHINE[7:0], VERSION};
  wire [7:0]   rdata  = page_o == STATUS && !offset_o[4] ? status[8*offset_o[3:0]+:8] : rdata_i;

  assign setting_o   = write_o && page_o == SETTINGS;
  assign registers_o = page_o == REGISTERS;

  power_on_reset power_on (.clk_i(clk_i), .button_n_i(button_n_i), .rst_o(rst_o));

  serial_link #(.CLOCKS_PER_BIT((CLOCK_HZ + BAUD / 2) / BAUD)) link (
      .clk_i(clk_i), .rst_i(rst_o), .uart_rx_i(uart_rx_i), .uart_tx_o(uart_tx_o),
      .rx_flag_o(rx_flag), .rx_valid_o(rx_valid), .rx_data_o(rx_data),
      .tx_flag_i(tx_flag), .tx_valid_i(tx_valid), .tx_data_i(tx_data), .tx_done_o(tx_done)
  );

  monitor #(.CLEAR_BITS(CLEAR_BITS)) server (
      .clk_i(clk_i), .rst_i(rst_o),
      .rx_flag_i(rx_flag), .rx_valid_i(rx_valid), .rx_data_i(rx_data),
      .tx_flag_o(tx_flag), .tx_valid_o(tx_valid), .tx_data_o(tx_data), .tx_done_i(tx_done),
      .claim_o(claim), .granted_i(granted_o), .page_o(page_o), .offset_o(offset_o),
      .write_o(write_o), .clear_o(clear_o), .wdata_o(wdata_o), .rdata_i(rdata)
  );

  run_control runner (
      .clk_i(clk_i), .rst_i(rst_o), .claim_i(claim), .granted_o(granted_o),
      .write_i(write_o && page_o == CONTROL), .offset_i(offset_o[4:0]), .wdata_i(wdata_o),
      .steps_o(steps), .state_o(state),
      .reset_o(reset_o), .frozen_o(frozen_o), .go_o(go_o), .last_step_o(last_step_o),
      .step_i(step_i), .between_i(between_i), .parked_i(parked_i),
      .stopped_i(stopped_i), .faulted_i(fault_i != 3'd0),
      .led_red_n_o(led_red_n_o), .led_green_n_o(led_green_n_o)
  );

endmodule

`default_nettype wire
