package traffic_lamps is
  type lamp is (red, yellow, green);
end package;
