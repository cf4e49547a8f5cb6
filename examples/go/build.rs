fn main() -> Result<(), rightmost::build::Error> {
    rightmost::build::compile("src/go.lr")
}
