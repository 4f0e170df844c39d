-- The choices of case statements and selected assignments.
-- options: --std 93

entity choices is
  generic (limit : natural := 3);
end entity;

architecture faulty of choices is
  type state is (idle, busy, done);
  signal now_in : state;
  signal digit : integer range 0 to 9;
  signal code : bit_vector(1 downto 0);
  signal ratio : real;
begin
  with now_in select digit <= 0 when idle, 1 when done;
--     ^ error: no choice covers busy

  process
  begin
    case digit is
      when 0 to 5 => null;
      when 5 to 9 => null;
--         ^ error: 5 is chosen more than once
    end case;
    case digit is
      when 0 to 9 | 10 => null;
--                  ^ error: 10 is outside the selector's range
    end case;
    case digit is
      when limit => null;
--         ^ error: must be locally static
      when others => null;
    end case;
    case code is
--       ^ error: do not cover every value
      when "00" | "01" | "10" => null;
    end case;
    case code is
      when "0" => null;
--         ^ error: expected 2 elements, found 1
      when others => null;
    end case;
    case code & code is
--       ^ error: must have a locally static subtype
      when others => null;
    end case;
    case ratio is
--       ^ error: must be discrete
      when others => null;
    end case;
    wait;
  end process;
end architecture;
