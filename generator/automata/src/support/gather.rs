//! Collecting that costs little to compile.
//!
//! Every user of the macro compiles this code. For each iterator, `Vec::from_iter` and `Vec::extend`
//! cost them a dozen functions, which size the vector and fold into it; a plain loop costs one.

pub trait Gather: Iterator + Sized {
    /// As `collect`, into a vector.
    fn gather<Vector: Gathered<Item = Self::Item>>(self) -> Vector {
        Vector::from_vec(vec_of(self))
    }
}

impl<Items: Iterator> Gather for Items {}

pub trait Gathered {
    type Item;

    fn from_vec(items: Vec<Self::Item>) -> Self;
}

impl<T> Gathered for Vec<T> {
    type Item = T;

    fn from_vec(items: Self) -> Self {
        items
    }
}

/// As `Vec::from_iter`.
pub fn vec_of<Items: IntoIterator>(items: Items) -> Vec<Items::Item> {
    let mut vector = Vec::new();
    for item in items {
        vector.push(item);
    }
    vector
}
