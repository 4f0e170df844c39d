package body env is
  procedure native_stop (status : integer);
  attribute foreign of native_stop [integer] : procedure is "vdelta stop";
  procedure native_finish (status : integer);
  attribute foreign of native_finish [integer] : procedure is "vdelta finish";

  procedure stop (status : integer) is
  begin native_stop(status); end;
  procedure stop is
  begin native_stop(0); end;
  procedure finish (status : integer) is
  begin native_finish(status); end;
  procedure finish is
  begin native_finish(0); end;
  function resolution_limit return delay_length is
  begin return 1 fs; end;
end package body;
