entity ports is
  generic (offset : integer := -3);
  port (
    word    : in  bit_vector(1 to 3);
    number  : in  integer range -4 to 5;
    enabled : in  boolean := true;
    total   : out integer range -7 to 6;
    turned  : out bit_vector(2 downto 0);
    small   : out boolean);
end;

architecture rtl of ports is
begin
  total  <= number + offset + 4 * bit'pos(word(1));
  turned <= word(3) & '1' & not word(2);
  small  <= enabled and number < 2;
end;
