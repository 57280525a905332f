package stages_pkg;
  typedef enum logic [2:0] {ASK, HEAR, ACT, LOAD, REST, REPORT, STOPPED} stage_t;
endpackage
