-- (~ clk and next clk) is true just before a rising edge; "n" remembers the count there.

counts: @ (((~ clk and next clk) and enable and ~ clear and (count = "n")) > #[1ns] (count = ("n" + 1) mod 8));
pauses: @ (((~ clk and next clk) and ~ enable and ~ clear and (count = "n")) > next ((count = "n") while clk));
clears: @ (clear > #[1ns] (count = 0));
