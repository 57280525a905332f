oddcore_layer(random LINKS lockstep UNITS attowpu odra)
