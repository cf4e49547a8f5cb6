rightmost::grammar! {
    #[lexer(contextual)]
    pub grammar bytes;
    type Input = [u8];
    pub rule field { r"[a-z]+" "=" r"[^;]+" ";" }
}
