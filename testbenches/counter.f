# The counter and its bench. Paths start from this folder.
../vhdl_models/examples/jk_flip_flop.vhd
../vhdl_models/examples/counter.vhd
counter_tb.vhd
