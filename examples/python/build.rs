fn main() -> Result<(), rightmost::build::Error> {
    rightmost::build::compile("src/python.lr")
}
