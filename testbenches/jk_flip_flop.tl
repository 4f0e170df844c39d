-- (~ clk and next clk) is true just before a rising edge.

complementary: @ (q iff ~ q_bar);
sets:          @ (((~ clk and next clk) and ~ clear and j and ~ q) > #[1ns] q);
resets:        @ (((~ clk and next clk) and k and q) > #[1ns] ~ q);
holds_one:     @ (((~ clk and next clk) and ~ clear and ~ k and q) > next (q while clk));
holds_zero:    @ (((~ clk and next clk) and ~ j and ~ q) > next ((~ q) while clk));
clears:        @ (clear > #[1ns] ~ q);
