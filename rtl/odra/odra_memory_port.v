// The memory map: ferrite, hidden tracks and write protection.
`default_nettype none

module odra_memory_port (
    input  wire        ferrite_i,
    input  wire [12:0] protect_i,

    input  wire        fetch_i,
    input  wire        read_i,
    input  wire        write_i,
    input  wire [12:0] address_i,
    input  wire [12:0] n_i,

    input  wire        moves_block_i,
    input  wire        to_ferrite_i,
    input  wire        second_track_i,
    input  wire [6:0]  place_i,

    output wire        address_on_ferrite_o,
    output wire        n_on_ferrite_o,
    output wire        done_o,

    output wire        mem_req_o,
    output wire        mem_we_o,
    output wire        mem_hidden_o,
    output wire [12:0] mem_addr_o,
    input  wire        mem_ready_i
);

  localparam [5:0] FIRST_FERRITE = 6'd61, SECOND_FERRITE = 6'd62, FIXED_PROGRAM = 6'd63;

  function ferrite_track(input [5:0] track);
    ferrite_track = track == FIRST_FERRITE || track == SECOND_FERRITE;
  endfunction

  assign address_on_ferrite_o = ferrite_i && ferrite_track(address_i[12:7]);
  assign n_on_ferrite_o       = ferrite_i && ferrite_track(n_i[12:7]);

  wire ferrite_side = moves_block_i && write_i == to_ferrite_i;
  wire hidden       = moves_block_i && !ferrite_side && n_on_ferrite_o;

  wire [5:0]  track = ferrite_side ? (second_track_i ? SECOND_FERRITE : FIRST_FERRITE) :
                      hidden       ? {5'd0, n_i[12:7] == SECOND_FERRITE} : n_i[12:7];
  wire [12:0] operand_address = {track, moves_block_i ? place_i : n_i[6:0]};

  wire read_only = !hidden && (track == FIXED_PROGRAM || operand_address < protect_i);

  assign mem_we_o     = write_i && !read_only;
  assign mem_req_o    = fetch_i || read_i || mem_we_o;
  assign mem_hidden_o = !fetch_i && hidden;
  assign mem_addr_o   = fetch_i ? address_i : operand_address;
  assign done_o       = !mem_req_o || mem_ready_i;

endmodule

`default_nettype wire
