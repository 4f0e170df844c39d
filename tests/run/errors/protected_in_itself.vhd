-- An object that holds another of its own type could never be finished.
-- ghdl: refuses it in analysis
-- status: 1
-- stderr: making an object of `chain` needs another such object
entity tb is
end;

architecture bench of tb is
  type chain is protected
  end protected;
  type chain is protected body
    variable rest : chain;
  end protected body;
  shared variable whole : chain;
begin
end;
