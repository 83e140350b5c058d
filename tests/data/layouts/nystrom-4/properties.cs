class Table {
    public double[][] A { get; } = { new[] { 1.0 / 8 }, new[] { 0, 1.0 / 2 } };
    public double[] C { get; } = new[] { 0, 1.0 / 2, 1 };
    public double[] B { get; } = new[] { 1.0 / 6, 1.0 / 3, 0 };
    public double[] Bp { get; } = new[] { 1.0 / 6, 2.0 / 3, 1.0 / 6 };
}
