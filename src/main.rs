/// Analysis and elaboration spend much of their time on small allocations.
#[global_allocator]
static ALLOCATOR: vdelta::cli::Allocator = vdelta::cli::Allocator;

fn main() -> std::process::ExitCode {
    vdelta::cli::main()
}
