// Finds a pressed key in one clock, by halving the keyboard five times.
`default_nettype none

module attowpu_key_scan (
    input  wire [25:0] keys_i,  // bit k has the code k + 1
    input  wire [7:0]  skip_i,  // how many pressed keys to pass over
    output wire [4:0]  code_o   // 0 if there are no more
);

  // Logic, where an adder would waste a carry chain on so few bits
  function [2:0] count4(input [3:0] k);
    count4 = {&k, (k[0] & k[1]) ^ (k[2] & k[3]) ^ ((k[0] ^ k[1]) & (k[2] ^ k[3])), ^k};
  endfunction

  function [3:0] count8(input [7:0] k);
    count8 = {1'b0, count4(k[3:0])} + {1'b0, count4(k[7:4])};
  endfunction

  // Bit n has the code n. Each stage keeps the upper half if the lower one has
  // too few keys, and then takes those off the skip count.
  wire [31:0] keys32 = {5'd0, keys_i, 1'b0};

  wire [3:0]  in_first = count8(keys32[7:0]);
  wire [4:0]  in_half  = {1'b0, in_first} + {1'b0, count8(keys32[15:8])};
  wire [5:0]  past16   = {1'b0, skip_i[4:0]} - {1'b0, in_half};
  wire        upper16  = !past16[5];
  wire [15:0] keys16   = upper16 ? keys32[31:16] : keys32[15:0];
  wire [4:0]  skip16   = upper16 ? past16[4:0] : skip_i[4:0];

  wire [5:0]  past8  = {1'b0, skip16} - {2'd0, upper16 ? count8(keys32[23:16]) : in_first};
  wire        upper8 = !past8[5];
  wire [7:0]  keys8  = upper8 ? keys16[15:8] : keys16[7:0];
  wire [4:0]  skip8  = upper8 ? past8[4:0] : skip16;

  wire [3:0]  past4  = {1'b0, skip8[2:0]} - {1'b0, count4(keys8[3:0])};
  wire        upper4 = !past4[3];
  wire [3:0]  keys4  = upper4 ? keys8[7:4] : keys8[3:0];
  wire [2:0]  skip4  = upper4 ? past4[2:0] : skip8[2:0];

  wire        upper2 = skip4[1] || (skip4[0] ? !(&keys4[1:0]) : keys4[1:0] == 2'd0);
  wire        first2 = upper2 ? keys4[2] : keys4[0];
  wire        skip2  = skip4[0] ^ (upper2 && ^keys4[1:0]);

  wire        upper1 = skip2 || !first2;

  wire found = skip_i[7:5] == 3'd0 && skip8[4:3] == 2'd0 && skip4 < count4(keys4);

  assign code_o = found ? {upper16, upper8, upper4, upper2, upper1} : 5'd0;

endmodule

`default_nettype wire
