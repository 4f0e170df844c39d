-- (~ clk and next clk) is true just before a rising edge; "d" remembers a word there.

writes_through: @ (((~ clk and next clk) and write_enable and (data_in = "d")) > #[1ns] (data_out = "d"));
stores_word_5:  @ (((~ clk and next clk) and write_enable and (address = 5) and (data_in = "d"))
                   > #[1ns] (dut.words(5) = "d"));
keeps_word_5:   @ (((~ clk and next clk) and ~ (write_enable and (address = 5)) and (dut.words(5) = "d"))
                   > next ((dut.words(5) = "d") while clk));
reads_word_5:   @ (((~ clk and next clk) and ~ write_enable and (address = 5) and (dut.words(5) = "d"))
                   > #[1ns] (data_out = "d"));
