-- Five properties for each of the four processors of cpu.vhd.

answers_1: @ nodes(1).req.valid > #[10ns] nodes(1).rsp.ready;
executes_1: @ nodes(1).processor.r.state = decode > #[10ns] nodes(1).processor.r.state = execute;
returns_1: @ nodes(1).processor.r.state = execute > #[50ns] nodes(1).processor.r.state = fetch;
writes_1: @ rising_edge(clk) and nodes(1).req.write > nodes(1).processor.r.state = access_memory;
ordered_1: @ nodes(1).processor.r.state = fetch > (nodes(1).processor.r.state = fetch U nodes(1).processor.r.state = decode);

answers_2: @ nodes(2).req.valid > #[10ns] nodes(2).rsp.ready;
executes_2: @ nodes(2).processor.r.state = decode > #[10ns] nodes(2).processor.r.state = execute;
returns_2: @ nodes(2).processor.r.state = execute > #[50ns] nodes(2).processor.r.state = fetch;
writes_2: @ rising_edge(clk) and nodes(2).req.write > nodes(2).processor.r.state = access_memory;
ordered_2: @ nodes(2).processor.r.state = fetch > (nodes(2).processor.r.state = fetch U nodes(2).processor.r.state = decode);

answers_3: @ nodes(3).req.valid > #[10ns] nodes(3).rsp.ready;
executes_3: @ nodes(3).processor.r.state = decode > #[10ns] nodes(3).processor.r.state = execute;
returns_3: @ nodes(3).processor.r.state = execute > #[50ns] nodes(3).processor.r.state = fetch;
writes_3: @ rising_edge(clk) and nodes(3).req.write > nodes(3).processor.r.state = access_memory;
ordered_3: @ nodes(3).processor.r.state = fetch > (nodes(3).processor.r.state = fetch U nodes(3).processor.r.state = decode);

answers_4: @ nodes(4).req.valid > #[10ns] nodes(4).rsp.ready;
executes_4: @ nodes(4).processor.r.state = decode > #[10ns] nodes(4).processor.r.state = execute;
returns_4: @ nodes(4).processor.r.state = execute > #[50ns] nodes(4).processor.r.state = fetch;
writes_4: @ rising_edge(clk) and nodes(4).req.write > nodes(4).processor.r.state = access_memory;
ordered_4: @ nodes(4).processor.r.state = fetch > (nodes(4).processor.r.state = fetch U nodes(4).processor.r.state = decode);
