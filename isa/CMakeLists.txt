oddcore_layer(isa LINKS support)
