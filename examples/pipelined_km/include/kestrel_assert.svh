`ifndef KESTREL_ASSERT_SVH
`define KESTREL_ASSERT_SVH

// An immediate assertion that synthesis leaves out.
`ifdef SYNTHESIS
`define KESTREL_ASSERT(condition, message)
`else
`define KESTREL_ASSERT(condition, message) assert (condition) else $error(message);
`endif

`endif
