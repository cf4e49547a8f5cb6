rightmost::grammar! {
    #[glr]
    pub grammar forks(choices: &mut usize);
    use crate::parts::leftmost;
    token Digit -> u32 = text:r"[0-9]" => text.parse()?;

    #[choose(leftmost)]
    pub rule difference -> u32 {
        a:difference "-" b:difference => a - b,
        #[rank(1)] "-" "-" Digit,
        Digit,
    }
}
