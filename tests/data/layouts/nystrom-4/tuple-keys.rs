pub fn nystrom() -> Table {
    Table {
        a: BTreeMap::from([((1, 0), 1.0 / 8.0), ((2, 1), 1.0 / 2.0)]),
        c: vec![0.0, 1.0 / 2.0, 1.0],
        b: Vec::from(&[1.0_f64 / 6.0, 1.0 / 3.0, 0.0]),
        bp: [1.0 / 6.0, 2.0 / 3.0, 1 as f64 / 6.0].to_vec(),
    }
}
