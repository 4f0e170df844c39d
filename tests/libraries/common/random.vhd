  -- Park and Miller's generator; `value` is below `limit`.
  procedure draw (seed : inout positive; limit : positive; value : out natural) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := seed mod limit;
  end;
