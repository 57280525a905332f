// The multiplier register, B7.
`default_nettype none

module odra_register_m (
    input  wire        clk_i,
    input  wire        rst_i,

    input  wire        load_i,
    input  wire [38:0] x_i,
    input  wire        left_i,
    input  wire        right_i,
    input  wire        bit_i,
    input  wire        clear_sign_i,

    output wire [38:0] m_o
);

  reg [38:0] m_q;

  // The sign is no part of AM, so a right shift passes it by.
  always @(posedge clk_i) begin
    if (rst_i)             m_q       <= 39'd0;
    else if (load_i)       m_q       <= x_i;
    else if (left_i)       m_q       <= {m_q[37:0], 1'b0};
    else if (right_i)      m_q[37:0] <= {bit_i, m_q[37:1]};
    else if (clear_sign_i) m_q[38]   <= 1'b0;
  end

  assign m_o = m_q;

endmodule

`default_nettype wire
