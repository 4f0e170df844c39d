//! A small file of each format that is read, with a command whose result depends on all of it.

pub(super) struct Reader {
    pub extension: &'static str,
    /// A comment stands where `NOTE` does.
    pub text: &'static str,
    pub command: &'static str,
    pub status: i32,
    /// Part of the output, worked out by hand.
    pub prints: &'static str,
    /// The format's own standard fixes its letter case and its white space.
    pub is_strict: bool,
}

const fn reader(
    extension: &'static str,
    command: &'static str,
    (status, prints): (i32, &'static str),
    text: &'static str,
) -> Reader {
    Reader { extension, text, command, status, prints, is_strict: false }
}

const fn strict(reader: Reader) -> Reader {
    Reader { is_strict: true, ..reader }
}

const WRONG_CARRY: (i32, &str) = (1, "carry is 1, and should be 0");
const CARRY_AT_20: (i32, &str) = (1, "20 ns");

pub(super) const READERS: [Reader; 22] = [
    reader(
        "vhd",
        "sim {}",
        (0, "@3 ns: note: 42"),
        "-- NOTE\nentity e is end;\narchitecture a of e is begin /* NOTE */\n\
         process begin wait for 3 ns; report integer'image(16#2a#); wait; end process;\nend;\n",
    ),
    reader(
        "psl",
        "sim half.vhd bench.vhd {}",
        (1, "@25 ns"),
        "-- NOTE\nvunit checks (bench(run)) {\n default clock is rising_edge(clk);\n\
         low : assert never carry = '1';\n}\n",
    ),
    reader(
        "tl",
        "check half.vhd bench.vhd --props {}",
        CARRY_AT_20,
        "-- NOTE\nsums: @ ((a and not b) > #[1 ns] sum);\nlow: @ ~ carry;\n",
    ),
    reader(
        "json5",
        "check half.vhd bench.vhd --props {}",
        (1, "fail"),
        "// NOTE\n{signal: [\n {name: 'clk', wave: 'p..'},\n {name: 'a', wave: '01.'},\n {name: 'b', wave: '0.1'},\n\
         {name: 'carry', wave: '0..'},\n]}\n",
    ),
    reader(
        "stim",
        "sim probe.vhd --stimulus {}",
        (0, "0:01/1010 7:11/1010 "),
        "-- NOTE\nmake base time units ns\nset a = 0, b = 1, v = x\"a\" -- NOTE\nat 7 set a = 1\n",
    ),
    reader(
        "csv",
        "sim probe.vhd --vectors {}",
        (0, "0:01/1010 7:11/0011 "),
        "# NOTE\ntime (ns), a, b, v\n0, 0, 1, 0xa\n7, 1, , 3\n",
    ),
    reader(
        "test",
        "faultsim half.vhd --patterns {}",
        (0, "pattern 2: 10 detects"),
        "* NOTE\n1: 11 x1\n2: 10 10\n",
    ),
    reader(
        "csv",
        "faultsim half.vhd --patterns {}",
        (0, "pattern 2: 10 detects"),
        "# NOTE\nb, a, sum, carry\n1, 1, x, 1\n0, 1, 1, 0\n",
    ),
    reader(
        "faults",
        "faultsim half.vhd --patterns p.test --faults {}",
        (0, "detects 2 faults"),
        "* NOTE\ncarry /0 /1\na->sum sa0\n",
    ),
    reader(
        "bench",
        "verify half.vhd --spec {}",
        (0, "equivalent"),
        "# NOTE\ninput(a)\ninput(b)\noutput(sum)\noutput(carry)\n\
         sum = xor(a, b) # NOTE\ncarry = and(a, b)\n",
    ),
    reader(
        "csv",
        "verify wrong.vhd --spec {}",
        WRONG_CARRY,
        "# NOTE\na, b, sum, carry\n1, 1, 0, 0x1\n0, x, x, 0\n",
    ),
    reader(
        "pla",
        "verify wrong.vhd --spec {}",
        WRONG_CARRY,
        "# NOTE\n.i 2\n.o 2\n.ilb b a\n.ob carry sum\n.type fr\n11 10\n10 01\n.e\n",
    ),
    reader(
        "eqn",
        "verify wrong.vhd --spec {}",
        WRONG_CARRY,
        "# NOTE\ninorder = a b;\nsum = a xor b\ncarry = a and b\n",
    ),
    strict(reader(
        "json",
        "verify wrong.vhd --spec half.vhd --weights {} --save-weights /dev/stdout",
        (1, "1.375"),
        "{\n \"or2\": {\"weights\": [1.375, 1.5], \"bias\": -0.5, \"threshold\": 0.25}\n}\n",
    )),
    reader(
        "uhdl",
        "synth {}",
        (0, "copier"),
        "-- NOTE\nuhdl;\ninterface_view: copier;\ninputs: .x(2);\noutputs: .y(2);\n\
         behavior_view: once;\nfunction: main: clk;\n1: r <- x, y := r;\nenduhdl.\n",
    ),
    reader("blocks", "synth copier.uhdl --datapath {}", (0, "summer"), "-- NOTE\nsummer: add;\n"),
    reader(
        "lib",
        "synth inverter.vhd --liberty {}",
        (0, "0.25 ns"),
        "/* NOTE */\nlibrary (small) {\n time_unit : \"1ns\";\n\
         cell (inv) { area : 7; pin (a) { direction : input; }\n\
           pin (y) { direction : output; function : \"!a\"; timing () { intrinsic_rise : \\\n0.25; } } }\n\
         cell (quick) { area : 1; dont_use : true; pin (a) { direction : input; }\n\
           pin (y) { direction : output; function : \"!a\"; timing () { intrinsic_rise : 0.1; } } }\n\
         cell (nand2) { area : 9; pin (a, b) { direction : input; }\n\
           pin (y) { direction : output; function : \"!(a b)\"; timing () { intrinsic_rise : 1; } } }\n}\n",
    ),
    reader(
        "f",
        "check {} --props p.tl",
        CARRY_AT_20,
        "// NOTE\n-work work\n../half.vhd\n../bench.vhd\n",
    ),
    strict(reader(
        "toml",
        "check {} --props p.tl",
        CARRY_AT_20,
        "# NOTE\n[libraries]\nparts.files = [\n '../half.vhd',\n '../bench.vhd',\n]\n",
    )),
    strict(reader(
        "vcd",
        "check --trace {} --props p.tl",
        CARRY_AT_20,
        "$comment NOTE $end\n$timescale 1 ns $end\n$scope module bench $end\n\
         $var wire 1 ! carry $end\n$upscope $end\n$enddefinitions $end\n#0\n0!\n#20\n1!\n",
    )),
    reader(
        "lst",
        "check --trace {} --props p.tl",
        CARRY_AT_20,
        "A run: NOTE\n\ntime (ns) sum carry\n0(0): 0 0\n20(1): 0 1\n",
    ),
    reader(
        "json",
        "diagram {}",
        (0, "rising_edge(a)"),
        "{\"signal\": [\n {\"name\": \"a\", \"wave\": \"01.\"},\n\
         {\"name\": \"b\", \"wave\": \"0.1\"}\n], \"head\": {\"text\": \"NOTE\"}}\n",
    ),
];
