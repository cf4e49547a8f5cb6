rightmost::grammar! {
    pub grammar bare;
    token Item;
    pub rule items { Item+ }
}
