oddcore_layer(lockstep LINKS run)
