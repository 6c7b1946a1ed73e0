//! Generates the parser from the grammar in `grammar/`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammar");
    let out_dir = std::env::var("OUT_DIR")?;
    lalrpop::Configuration::new().set_out_dir(out_dir).process_dir("grammar")
}
