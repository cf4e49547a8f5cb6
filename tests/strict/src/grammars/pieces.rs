rightmost::grammar! {
    /// Items, from the user's lexer.
    pub grammar pieces<T>;
    use crate::parts::Piece;
    type Token = Piece<T>;
    type Error = core::convert::Infallible;

    token Item -> T;
    token Gap;
    token Wide = Piece::Wide(width);
    pub rule last -> Option<T> { mut items:list<Item, (Gap | Wide)> => items.pop() }
}
