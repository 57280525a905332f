oddcore_layer(run LINKS assemblers systemc toolchain)
