-- The wrong full adder of Alwan, Eddi and Al-Hamadani (2015): gate 4 should be a NAND.
entity full_adder is
  port (a, b, cin : in bit; sum, cout : out bit);
end entity;

architecture gates of full_adder is
  signal g1, g2, g3, g4, g5, g6, g7, g8, g9 : bit;
begin
  g1 <= a nand b;
  g2 <= a nand g1;
  g3 <= g1 nand b;
  g4 <= g2 and g3;
  g5 <= cin nand g4;
  g6 <= cin nand g5;
  g7 <= g5 nand g4;
  g8 <= g6 nand g7;
  g9 <= g5 nand g1;
  sum <= g8;
  cout <= g9;
end architecture;
